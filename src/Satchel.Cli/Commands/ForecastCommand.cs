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
        Add(_report);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "satchel forecast visits.csv --periods 30",
        "satchel forecast export.xlsx --periods 12 --column Sessions --period-length 1w --report forecast.html",
    ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        string path = shell.PathOf(arguments.GetRequiredValue(_table));
        var report = shell.OutputFileOf(arguments.GetValue(_report), [path]);
        var options = _reading.Read(arguments);
        var series = await ProgressBar.ReadAsync(
            shell, "Reading", progress => DemandTable.Read(path, options with { Progress = progress }), cancellation);
        shell.Remark(series.Notes, series.Warnings);

        var demand = new DemandSpec { History = series.Values, Season = arguments.GetValue(_season) };
        var context = new ForecastContext(arguments.GetValue(_periods) ?? 1, demand, series.PeriodLength ?? options.PeriodLength);
        var projection = new Projection(arguments.GetValue(_method) ?? ForecasterCatalog.Default, context);
        var account = new ForecastAccount(projection, SeriesText.Labels(series, context.Periods));

        string file = Path.GetFileName(path), reading = SeriesText.Reading(series, file);
        report?.Write(
            page => page.Write(ForecastReport.Of(series.Column ?? file, account, [reading, .. series.Warnings, .. series.Notes])),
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
        if (account.Rehearsal() is { } rehearsal)
        {
            shell.Print();
            shell.Print(rehearsal);
        }
    }
}
