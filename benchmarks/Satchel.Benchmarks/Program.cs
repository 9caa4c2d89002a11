using System.Globalization;
using Satchel;
using Satchel.Benchmarks.Quality;
using Satchel.Benchmarks.Speed;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
try
{
    switch (args)
    {
        case ["losses", var folder, .. var columns]:
            Losses.Print(folder, columns);
            return 0;
        case ["forecasts", var folder]:
            Forecasts.Print(folder);
            return 0;
        case ["backtests", var folder, var logs]:
            BacktestCoverage.Print(folder, (int)NumberText.Whole(logs, 1, 10_000, "LOGS"));
            return 0;
        case ["baselines", var folder, var runs]:
            BaselineCoverage.Print(folder, (int)NumberText.Whole(runs, 1, 10_000, "RUNS"));
            return 0;
        case ["baselines", var runs]:
            BaselineCoverage.PrintMadeUp((int)NumberText.Whole(runs, 1, 10_000, "RUNS"));
            return 0;
        case ["gains", var folder]:
            Gains.Print(folder);
            return 0;
        case ["gains"]:
            Gains.PrintMadeUp();
            return 0;
        case ["features", .. var python] when python.Length <= 1:
            FeatureSpeed.Print(python.FirstOrDefault());
            return 0;
        case ["windows", var folder]:
            Refills.PrintLosses(folder);
            return 0;
        case ["served", var folder]:
            Refills.PrintServed(folder);
            return 0;
        case ["years"]:
            Scaling.PrintYears();
            return 0;
        case ["steps"]:
            StepsRun.Print();
            return 0;
        case ["scaling"]:
            Scaling.Print();
            return 0;
        default:
            Console.Error.WriteLine(
                """
                Usage: dotnet run -c Release --project benchmarks/Satchel.Benchmarks -- VERB

                  losses FOLDER [COLUMN]...   the loss on each FOLDER/*/campaign.yaml, in every column or those named
                  forecasts FOLDER            the forecaster's errors on the series that FOLDER/windows.csv names
                  backtests FOLDER LOGS       how often a backtest holds the truth, on logs of each FOLDER/*/campaign.yaml
                  baselines [FOLDER] RUNS     how often the gain over a baseline holds the truth, on campaigns as for gains
                  gains [FOLDER]              what features gain on each FOLDER/*/campaign.yaml, or on made-up campaigns
                  features [PYTHON]           the time of deciding with features, beside the Vowpal Wabbit that PYTHON has
                  windows FOLDER              the loss on campaigns whose budgets refill, beside that of a plain cap
                  served FOLDER               the demand that serve: all serves on the routing campaigns, on bare budgets
                  years                       the time and memory of five years with no end, against six months
                  steps                       the time of each step of deciding, beside a warm GLOP solve
                  scaling                     how time and memory grow with periods, arms and demand
                """);
            return 2;
    }
}
catch (SatchelException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
