using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Cli.Simulating;
using Satchel.Files.Writing;
using Satchel.Simulation;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel simulate</c>: runs a campaign file against the market that it describes.</summary>
internal sealed class SimulateCommand : SatchelCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A campaign file with a simulation key." };
    private readonly RunFlags _run;
    private readonly Option<bool> _json = Flags.Json();

    private readonly Option<string?> _trace =
        Flags.Text("--trace", "OUT.csv", "Write the first run of the first policy, one period a row.");

    private readonly Option<string?> _report =
        Flags.Text("--report", "OUT.html", "Write a page of charts that needs no network.");

    public SimulateCommand()
        : base("simulate", "Run a campaign against a simulated market, and compare its reward with the optimum.")
    {
        Add(_file);
        _run = new RunFlags(this);
        Add(_trace);
        Add(_report);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "satchel simulate coats/campaign.yaml",
        "satchel simulate campaign.yaml --policy oa-ts --policy oa-ucb --runs 100 --report report.html",
        "satchel simulate campaign.yaml --decide split --forecast exact --trace run.csv --json",
    ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var (file, scenario) = await ProgressBar.ReadAsync(
            shell, "Reading", progress => Read(arguments, shell, progress), cancellation);
        var comparison = _run.Compare(arguments, file, scenario);
        var trace = shell.OutputFileOf(arguments.GetValue(_trace), file.Inputs);
        var report = shell.OutputFileOf(arguments.GetValue(_report), trace is null ? file.Inputs : [.. file.Inputs, trace.Name]);
        shell.Remark(file);
        shell.Remark([.. comparison.Notes, .. comparison.Shortcuts], warnings: []);

        comparison = report is null ? comparison : comparison.Recorded();
        var results = await ProgressBar.RunAsync(shell, "Simulating", progress => Run(comparison, trace, progress, cancellation));
        report?.Write(output => output.Write(comparison.Report(results, file.Warnings)), cancellation);
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(SimulationSummary.Of(comparison.Scenarios[0].Campaign, results));
        }
        else
        {
            SimulationTable.Print(shell, comparison.Scenarios[0].Campaign, results);
        }
    }

    private (CampaignFile File, Scenario Scenario) Read(ParseResult arguments, Shell shell, Action<double> progress)
    {
        var file = CampaignFile.Open(shell.PathOf(arguments.GetRequiredValue(_file)), progress);
        return (file, file.ReadScenario(_run.Amend(arguments, file.Spec)));
    }

    private static SimulationResult[] Run(
        Comparison comparison, OutputFile? trace, IProgress<double> progress, CancellationToken cancellation)
    {
        if (trace is null)
        {
            return comparison.Run(progress, cancellation);
        }

        // All the work happens while the trace is a draft, so that a failure in any policy leaves no file.
        SimulationResult[] results = [];
        trace.Write(
            output =>
            {
                var writer = new TraceWriter(output, comparison.Scenarios[0].Campaign);
                var watched = comparison with { Watch = (policy, run) => (policy, run) == (0, 0) ? writer.Write : null };
                results = watched.Run(progress, cancellation);
            },
            cancellation);
        return results;
    }
}
