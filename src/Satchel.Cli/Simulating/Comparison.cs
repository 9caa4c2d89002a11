using Satchel.Cli.Reports;
using Satchel.Simulation;

namespace Satchel.Cli.Simulating;

/// <summary>One market under several policies: a scenario for each, all with the same options.</summary>
internal sealed record Comparison(IReadOnlyList<Scenario> Scenarios, SimulationOptions Options)
{
    private const double ManyRequests = 250_000;

    /// <summary>Gives the watcher of a run, by the numbers of its policy and of the run from 0, or null.</summary>
    public Func<int, int, Action<PeriodTrace>?>? Watch { get; init; }

    /// <summary>The policies or the way to decide that go without the campaign's features.</summary>
    public IReadOnlyList<string> Blind { get; init; } = [];

    /// <summary>What a reader of the results must be told about how they were reached.</summary>
    public IEnumerable<string> Notes => Scenarios.Select(TrueWindows.Note).OfType<string>()
        .Concat(Blind.Select(what => $"{what} cannot use features, so it runs without them.")).Concat(CutWindows).Distinct();

    /// <summary>What a user should know before waiting for a long run.</summary>
    public IEnumerable<string> Shortcuts =>
        Scenarios[0].Campaign is { Decide: DecideMode.PerRequest, Features.Count: 0 }
        && Scenarios[0].Demand.Sum() is >= ManyRequests and var requests
            ? [FormattableString.Invariant($"Each run makes {requests:N0} decisions. --decide split is far quicker.")]
            : [];

    private IEnumerable<string> CutWindows => Scenarios[0].EndsInWindow
        ? ["The demand ends inside a window. The optimum may spend all of that, while a campaign with no end saves for the rest."]
        : [];

    private CourseRecorder[] Recorders { get; init; } = [];

    /// <summary>The same comparison, recording what <see cref="Report"/> needs as it runs.</summary>
    public Comparison Recorded() =>
        this with { Recorders = [.. Scenarios.Select(scenario => new CourseRecorder(scenario.Campaign, Options.Runs))] };

    public string Report(IEnumerable<SimulationResult> results, IEnumerable<string> warnings) => SimulationReport.Of(
        Scenarios[0],
        [.. results.Zip(Recorders, (result, recorder) => new SimulatedPolicy(result, recorder))],
        [.. Notes, .. warnings]);

    public SimulationResult[] Run(IProgress<double> progress, CancellationToken cancellation) =>
    [
        .. Scenarios.Select((scenario, policy) => Simulator.Run(
            scenario,
            Options with { Progress = new Part(progress, policy, Scenarios.Count), Watch = run => Watchers(policy, run) },
            cancellation)),
    ];

    private Action<PeriodTrace>? Watchers(int policy, int run) =>
        Watch?.Invoke(policy, run) + Recorders.ElementAtOrDefault(policy)?.Watch(run);

    /// <summary>One policy's progress as a part of the whole.</summary>
    private sealed class Part(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }
}
