using System.Collections.Concurrent;

namespace Satchel.Simulation.Paper;

/// <summary>A simulation that an experiment has asked for. It has a result once its bench has run.</summary>
internal sealed class Trial(Func<Scenario> scenario, SimulationOptions options, long work)
{
    private SimulationResult? _result;

    /// <summary>Its periods over all runs.</summary>
    public long Work => work;

    public SimulationResult Result => _result ?? throw new InvalidOperationException("The trial has not run yet.");

    public Measure Regret => new(Result.Regret, Result.RewardStdErr);

    public void Run(CancellationToken cancellation) => _result = Simulator.Run(scenario(), options, cancellation);

    /// <summary>The regret on whichever instance is worst, which is what the lower bounds speak of.</summary>
    public static Measure WorstRegret(IEnumerable<Trial> trials) => trials.MaxBy(trial => trial.Result.Regret)!.Regret;
}

/// <summary>Gathers the trials of all experiments first, so that they share the cores and one measure of progress.</summary>
internal sealed class Bench
{
    private readonly List<Trial> _trials = [];

    public IReadOnlyList<Trial> Trials => _trials;

    /// <summary>Adds a trial. Its scenario is built when its turn comes, since a million periods of demand are large.</summary>
    public Trial Add(int periods, int runs, Func<Scenario> scenario, CourseRecorder? recorder = null)
    {
        var options = new SimulationOptions { Runs = runs, Threads = 1, Watch = recorder is null ? null : recorder.Watch };
        _trials.Add(new(scenario, options, (long)periods * runs));
        return _trials[^1];
    }

    public void Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        // The longest go first, so that no core is left with one of them at the end.
        var queue = Partitioner.Create(_trials.OrderByDescending(trial => trial.Work), EnumerablePartitionerOptions.NoBuffering);
        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };
        long done = 0, total = _trials.Sum(trial => trial.Work);
        Parallel.ForEach(queue, cores, trial =>
        {
            trial.Run(cancellation);
            progress?.Report((double)Interlocked.Add(ref done, trial.Work) / total);
        });
    }
}
