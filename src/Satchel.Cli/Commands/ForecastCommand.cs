using System.CommandLine;
using Satchel.Cli.Forecasting;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Cli.Reports;
using Satchel.Files.Tables;
using Satchel.Forecasting;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel forecast</c>: predicts the demand that follows a table.</summary>
internal sealed class ForecastCommand : SatchelCommand
{
    private readonly Argument<string> _table = new("TABLE") { Description = "Past demand: a CSV file, an export or a workbook." };
    private readonly Option<int?> _periods = Flags.Whole("--periods", "How many periods to forecast.", most: Limits.Periods);
    private readonly TableFlags _reading;
    private readonly CalendarFlags _calendar;

    private readonly Option<string?> _method = Flags.Parsed<string?>(
        "--forecast",
        string.Join('|', ForecasterCatalog.Names),
        $"The forecaster. By default {ForecasterCatalog.Default}.",
        text => Check.OneOf(text, ForecasterCatalog.Names, "--forecast"));

    private readonly Option<int?> _season = Flags.Whole(
        "--season", "The season's length in periods, or 1 for none. By default it is found.", most: Limits.HistoryPeriods);

    private readonly Option<string?> _report = Flags.Text("--report", "OUT.html", "Write a page with charts.");
    private readonly Option<bool> _json = Flags.Json();

    public ForecastCommand()
        : base("forecast", "Predict the demand of the periods that follow a table, with an 80% interval.")
    {
        _periods.Required = true;
        Add(_table);
        Add(_periods);
        _reading = new TableFlags(this);
        Add(_method);
        Add(_season);
        _calendar = new CalendarFlags(this);
        Add(_report);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "satchel forecast visits.csv --periods 30",
        $"satchel forecast visits.csv --periods 60 --holidays US --event {CalendarFlags.Example}",
        "satchel forecast export.xlsx --periods 12 --column Sessions --period-length 1w --report forecast.html",
    ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        string path = shell.PathOf(arguments.GetRequiredValue(_table));
        var report = shell.OutputFileOf(arguments.GetValue(_report), [path]);
        var options = _reading.Read(arguments);
        var known = _calendar.Read(arguments);
        var series = await ProgressBar.ReadAsync(
            shell, "Reading", progress => DemandTable.Read(path, options with { Progress = progress }), cancellation);
        shell.Remark(series.Notes, series.Warnings);

        var demand = known with { History = series.Values, Season = arguments.GetValue(_season) };
        var length = series.PeriodLength ?? options.PeriodLength;
        EventRules.CheckDates(demand, series.Dates is null ? null : length, "Read a table that has a column of times");
        var context = new ForecastContext(arguments.GetValue(_periods) ?? 1, demand, length, series.Dates);
        var projection = new Projection(arguments.GetValue(_method) ?? ForecasterCatalog.Default, context);
        var account = new ForecastAccount(projection, SeriesText.Labels(series, context.Periods));
        shell.Remark([], [.. account.Doubts()]);

        string file = Path.GetFileName(path), reading = SeriesText.Reading(series, file);
        report?.Write(
            page => page.Write(ForecastReport.Of(
                series.Column ?? file, account, [reading, .. series.Warnings, .. series.Notes], SeriesText.TimeAxisOf(series))),
            cancellation);
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(ForecastSummary.Of(series, projection));
        }
        else
        {
            Print(shell, reading, account);
        }
    }

    private static void Print(Shell shell, string reading, ForecastAccount account)
    {
        shell.Print(reading);
        shell.Print(account.Method);
        shell.Print();
        shell.Print(account.Result);
        shell.Print();

        var table = new TextTable().Text(ForecastAccount.Headings[0]).Numbers(ForecastAccount.Headings.Skip(1));
        foreach (string[] row in account.Rows())
        {
            table.AddRow(row);
        }

        table.Print(shell);
        PrintEvents(shell, account);
        if (account.Rehearsal() is { } rehearsal)
        {
            shell.Print();
            shell.Print(rehearsal);
        }
    }

    private static void PrintEvents(Shell shell, ForecastAccount account)
    {
        var table = new TextTable().Text(ForecastAccount.EventHeadings[0]).Text(ForecastAccount.EventHeadings[1])
            .Numbers([ForecastAccount.EventHeadings[2]]).Text(ForecastAccount.EventHeadings[3]);
        var rows = account.EventRows().ToList();
        rows.ForEach(row => table.AddRow(row));
        if (rows.Count > 0)
        {
            shell.Print();
            table.Print(shell);
        }
    }
}
