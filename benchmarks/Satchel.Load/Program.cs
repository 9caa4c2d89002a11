using Satchel.Load.Service;
using Satchel.Load.Stores;

switch (args)
{
    case ["serve"]:
        await DecisionRate.PrintAsync();
        return 0;
    case ["features" or "windows"]:
        await PairedRate.PrintAsync(args[0]);
        return 0;
    case [BareServer.Verb]:
        await BareServer.RunAsync();
        return 0;
    case ["postgres"]:
        await PostgresRate.PrintAsync();
        return 0;
    case ["sqlite"]:
        await SqliteRate.PrintAsync();
        return 0;
    case ["metrics"]:
        await SqliteRate.PrintScrapesAsync();
        return 0;
    case ["open"]:
        await LargeLog.PrintAsync();
        return 0;
    case ["dashboard"]:
        await PageTimes.PrintAsync();
        return 0;
    case [MeasuredCommand.Verb, .. var command]:
        return await MeasuredCommand.RunHereAsync(command);
    default:
        Console.Error.WriteLine(
            """
            Usage: dotnet run -c Release --project benchmarks/Satchel.Load -- VERB

              serve      durable decisions over HTTP, against a bare ASP.NET endpoint; needs wrk
              features   decisions and outcomes with features, against those without; needs wrk
              windows    the same with two windows on the budget, against a fixed one; needs wrk
              postgres   durable decisions on a throwaway PostgreSQL, against pgbench; needs wrk and PostgreSQL
              sqlite     durable decisions on 100 campaigns, against those on one; needs wrk
              metrics    a scrape of up to 10,000 campaigns
              open       satchel decide and satchel export on 500,000 and on 5 million events
              dashboard  the dashboard's pages on small and large campaigns, and on a store of 300
            """);
        return 2;
}
