using System.CommandLine;
using Satchel.Cli.Backtesting;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Cli.Reports;
using Satchel.Cli.Simulating;
using Satchel.Files.Logs;
using Satchel.Files.Tables;
using Satchel.Simulation.Backtests;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel backtest</c>: what a campaign would have earned on a log's demand.</summary>
internal sealed class BacktestCommand : SatchelCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A campaign file, in YAML or JSON." };
    private readonly Argument<string> _log = new("LOG") { Description = "A table with an arm and a reward in each row." };
    private readonly LogFlags _logFlags;
    private readonly RunFlags _run;
    private readonly Option<string?> _report = Flags.Text("--report", "OUT.html", "Write a page with charts.");
    private readonly Option<bool> _json = Flags.Json();

    public BacktestCommand()
        : base("backtest", "Replay a log, and compare what policies would have earned with what was.")
    {
        Add(_file);
        Add(_log);
        _logFlags = new LogFlags(this, without: ["--period-length", "--timezone"]); // The campaign gives both.
        _run = new RunFlags(this);
        Add(_report);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "satchel backtest campaign.yaml last-month.csv",
        "satchel backtest campaign.yaml test.xlsx --map arm=segment,reward=spend --report backtest.html",
        "satchel backtest campaign.yaml orders.csv --map arm=price,reward=total --visitors sessions.csv",
    ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var file = await shell.OpenCampaignAsync(arguments.GetRequiredValue(_file), cancellation);
        string path = shell.PathOf(arguments.GetRequiredValue(_log));
        var visitors = _logFlags.Visitors(arguments)?.Moved(shell.PathOf);
        var report = shell.OutputFileOf(arguments.GetValue(_report), [.. file.Inputs, path, visitors?.Path ?? path]);
        var (spec, map, remarks) = (_run.Amend(arguments, file.Spec), _logFlags.Map(arguments), new Remarks());

        // Features that the flags leave out still show whether the arms were assigned at random.
        var (log, periods) = await LogFlags.ReadAsync(
            shell,
            _logFlags.Options(arguments),
            how => LogTable.ReadWithPeriods(path, file.Spec, how, map, remarks, visitors),
            cancellation);
        var backtest = new Backtest(spec, log, periods);
        var comparison = _run.Compare(arguments, file, backtest.Scenario, backtest.WithCeiling);
        var (scenarios, options) = comparison;
        string[] notes = [.. remarks.Notes, .. backtest.Notes, .. comparison.Notes];
        shell.Remark(file);
        shell.Remark([.. notes, .. comparison.Shortcuts], [.. remarks.Warnings, .. backtest.Warnings]);

        var result = await ProgressBar.RunAsync(
            shell, "Backtesting", progress => backtest.Run(scenarios, options with { Progress = progress }, cancellation));
        string[] ofPolicies = [.. result.Policies.SelectMany(policy => policy.Warnings)];
        shell.Remark([], ofPolicies);
        string[] warnings = [.. file.Warnings, .. remarks.Warnings, .. backtest.Warnings, .. ofPolicies];
        report?.Write(page => page.Write(BacktestReport.Of(result, notes, warnings)), cancellation);
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(BacktestSummary.Of(result, warnings));
        }
        else
        {
            BacktestTable.Print(shell, result);
        }
    }
}
