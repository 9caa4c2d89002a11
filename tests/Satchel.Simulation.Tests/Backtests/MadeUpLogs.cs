using Satchel.Files.Logs;
using Satchel.Numerics;
using Satchel.Simulation.Backtests;
using Satchel.Simulation.Logs;

namespace Satchel.Simulation.Tests.Backtests;

/// <summary>Logs drawn from scenarios whose truth is known.</summary>
internal static class MadeUpLogs
{
    /// <summary>Prices of 10, 20 and so on, which sell at these rates to 300 visitors in each of 20 periods.</summary>
    public static Scenario Shop(double[] rates, decimal? stock = null, bool samePrice = false)
    {
        Amounts use = stock is null ? [] : [("stock", 1)];
        Arm[] arms = [.. rates.Select((_, i) => new Arm($"arm-{i}", samePrice ? 10 : 10 * (i + 1), use))];
        var spec = new CampaignSpec("shop", 20, stock is { } budget ? [("stock", budget)] : [], arms)
        {
            Decide = DecideMode.Split,
            Forecast = "mean",
            Demand = new() { Expected = 6000 },
        };
        return new Scenario(
            spec, [.. Enumerable.Repeat(300.0, 20)], Market.Conversion(
                spec, arms.Select(arm => arm.Name).Zip(rates).ToDictionary()));
    }

    /// <param name="truth">The demand, and the market to draw from.</param>
    /// <param name="seed">The seed of the draws.</param>
    /// <param name="unitsPerRow">How many units each draw of an arm covers.</param>
    /// <param name="mix">By period, each arm's probability. By default all are equal, and the log does not give them.</param>
    /// <param name="withProbabilities">Whether the log gives the mix.</param>
    public static (Log Log, LogPeriods Periods) Draw(
        Scenario truth, int seed, int unitsPerRow = 1, Func<int, double[]>? mix = null, bool withProbabilities = false)
    {
        var (spec, random) = (truth.Campaign, new SeededRandom(seed));
        var log = Empty(spec);
        double[] entries = new double[log.Entries];
        var periods = new List<int>();
        for (int period = 0; period < spec.Periods; period++)
        {
            double[] shares = mix?.Invoke(period) ?? [.. spec.Arms.Select(_ => 1.0 / spec.Arms.Count)];
            double[] upTo = [.. shares.Select((_, arm) => shares.Take(arm + 1).Sum())];
            for (int unit = 0; unit < truth.Demand[period]; unit += unitsPerRow)
            {
                int arm = ArmRows.Pick(upTo, random);
                truth.Market.Draw(arm, unitsPerRow, random, entries);
                log.Add(arm, unitsPerRow, entries, withProbabilities ? shares[arm] : 0);
                periods.Add(period);
            }
        }

        return (log, new LogPeriods(log, spec.Periods, row => periods[row]));
    }

    public static Log Empty(CampaignSpec spec) =>
        new([.. spec.Arms.Select(arm => arm.Name)], [.. spec.Budgets.Select(budget => budget.Resource)]);

    public static Backtest On(this (Log Log, LogPeriods Periods) drawn, CampaignSpec spec) => new(spec, drawn.Log, drawn.Periods);

    public static BacktestResult Run(this Backtest backtest, int runs = 10, int? threads = null) =>
        backtest.Run(
            [backtest.Scenario], new SimulationOptions { Runs = runs, Threads = threads }, TestContext.Current.CancellationToken);
}
