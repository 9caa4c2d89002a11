using MathNet.Numerics.Statistics;
using Satchel.Files.Logs;
using Satchel.Numerics;

namespace Satchel.Simulation.Tests.Backtests;

public sealed class LogMarketTests
{
    private static readonly Scenario Shop = MadeUpLogs.Shop([0.1], stock: 100);

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(1000)]
    [InlineData(1e9)]
    public void A_sum_of_rows_has_the_rows_mean_and_variance(double units)
    {
        var (log, random) = (MadeUpLogs.Empty(Shop.Campaign), new SeededRandom(1));
        for (int row = 0; row < 3000; row++)
        {
            log.Add(0, 1, [row % 5 == 0 ? 10 * random.NextDouble() : 0, random.NextDouble()]);
        }

        double[][] draws = Draws(new LogMarket(Shop.Campaign, log), units);

        for (int entry = 0; entry < 2; entry++)
        {
            var (mean, variance) = Enumerable.Range(0, log.Count).Select(row => log.Entry(row, entry)).MeanVariance();
            var drawn = draws.Select(totals => totals[entry]).MeanVariance();
            Assert.Equal(units * mean, drawn.Mean, 4 * Math.Sqrt(units * variance / draws.Length));
            Assert.Equal(1, drawn.Variance / (units * variance), 0.06);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(5000)]
    public void Rows_of_totals_give_whole_sales_that_scatter_as_units_do(double units)
    {
        var busy = Shop with { Demand = [.. Enumerable.Repeat(5000.0, 20)] };

        double[][] draws = Draws(new LogMarket(Shop.Campaign, MadeUpLogs.Draw(busy, seed: 1, unitsPerRow: 100).Log), units);

        Assert.All(draws, totals => Assert.Equal(10 * totals[1], totals[0], 1e-6));
        Assert.True(units > 100 || draws.All(totals => double.IsInteger(totals[1])));
        Assert.Equal(1, draws.Select(totals => totals[1]).Variance() / (units * 0.1 * 0.9), 0.15);
    }

    [Fact]
    public void A_draw_takes_about_as_many_random_numbers_for_a_million_units_as_for_ten()
    {
        var market = new LogMarket(Shop.Campaign, MadeUpLogs.Draw(Shop, seed: 1).Log);
        int Cost(double units)
        {
            var random = new CountingRandom();
            market.Draw(0, units, random, new double[2]);
            return random.Calls;
        }

        Assert.InRange(Cost(1e6), 1, 6 * Cost(10));
    }

    [Fact]
    public void A_compact_list_gives_back_what_was_added()
    {
        int[] values = [.. Enumerable.Range(0, 40_000).Select(i => i is > 10_000 and < 12_000 or 39_999 ? i : 7)];
        var list = new CompactList<int>();

        Array.ForEach(values, list.Add);

        Assert.Equal(values, Enumerable.Range(0, list.Count).Select(i => list[i]));
    }

    private static double[][] Draws(Market market, double units)
    {
        var random = new SeededRandom(2);
        double[][] draws = [.. Enumerable.Range(0, 20_000).Select(_ => new double[2])];
        Array.ForEach(draws, totals => market.Draw(0, units, random, totals));
        return draws;
    }

    private sealed class CountingRandom() : Random(1)
    {
        public int Calls { get; private set; }

        protected override double Sample()
        {
            Calls++;
            return base.Sample();
        }
    }
}
