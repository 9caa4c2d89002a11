using Satchel.Simulation;

namespace Satchel.Cli.Simulating;

/// <summary>One market under several policies: a scenario for each, all with the same options.</summary>
internal sealed record Comparison(IReadOnlyList<Scenario> Scenarios, SimulationOptions Options)
{
    /// <summary>Gives the watcher of a run, by the numbers of its policy and of the run from 0, or null.</summary>
    public Func<int, int, Action<PeriodTrace>?>? Watch { get; init; }

    public SimulationResult[] Run(IProgress<double> progress, CancellationToken cancellation) =>
    [
        .. Scenarios.Select((scenario, policy) => Simulator.Run(
            scenario,
            Options with { Progress = new Part(progress, policy, Scenarios.Count), Watch = run => Watch?.Invoke(policy, run) },
            cancellation)),
    ];

    /// <summary>One policy's progress as a part of the whole.</summary>
    private sealed class Part(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }
}
