using System.Runtime.ExceptionServices;

namespace Satchel.Simulation;

/// <summary>Plays a scenario many times through the same <see cref="Campaign"/> that runs live.</summary>
public static class Simulator
{
    /// <summary>Runs the scenario. Each run's chance follows from the campaign's seed and the run's number alone.</summary>
    /// <exception cref="SatchelException">
    /// The scenario's parts do not agree, as when it has too few periods of demand.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static SimulationResult Run(
        Scenario scenario, SimulationOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SimulationOptions();
        scenario = scenario.Checked();
        scenario = scenario with { Campaign = Learning.Prior.Condensed(scenario.Campaign) };
        scenario = TrueWindows.Fill(scenario);
        var exact = scenario.ExactForecast ? new ExactForecaster(scenario.Demand) : null;
        var hosting = new CampaignOptions
        {
            Policy = options.Policy,
            Forecaster = exact is null ? options.Forecaster : _ => exact,
        };

        var results = new RunResult[options.Runs];
        long done = 0;
        void Advance(int periods)
        {
            cancellation.ThrowIfCancellationRequested();
            options.Progress?.Report((double)Interlocked.Add(ref done, periods) / options.Runs / scenario.Campaign.Periods);
        }

        void Play(int run) => results[run] = new Run(scenario, hosting, run).Play(options.Watch?.Invoke(run), Advance);
        InParallel(options.Runs, options.Threads, Play, cancellation);
        return new SimulationResult(scenario, options, results);
    }

    /// <summary>Does some numbered pieces of work. A failure comes out as itself, not wrapped.</summary>
    internal static void InParallel(int count, int? threads, Action<int> work, CancellationToken cancellation)
    {
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.For(0, count, parallel, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
