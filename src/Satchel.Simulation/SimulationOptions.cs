using Satchel.Forecasting;
using Satchel.Policies;

namespace Satchel.Simulation;

/// <summary>How a scenario is run.</summary>
public sealed record SimulationOptions
{
    /// <summary>How many runs the result is a mean of; 20 by default, and up to a million.</summary>
    public int Runs { get; init => field = Check.Between(value, 1, 1_000_000, "runs"); } = 20;

    /// <summary>How many runs go at once; by default, one for each core. It never changes the result.</summary>
    public int? Threads { get; init => field = value is { } threads ? Check.Between(threads, 1, 1024, "threads") : null; }

    /// <summary>Makes a policy of your own for each run, in place of the one that the spec names.</summary>
    public Func<IPolicy>? Policy { get; init; }

    /// <summary>Makes a forecaster of your own for each run, in place of the one that the spec names.</summary>
    public Func<ForecastContext, IForecaster>? Forecaster { get; init; }

    /// <summary>Hears the part of the work that is done, from 0 to 1, on any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>
    /// Gives the watcher of a run's periods, by the run's number from 0, or null for a run that nobody watches.
    /// </summary>
    internal Func<int, Action<PeriodTrace>?>? Watch { get; init; }
}
