using Satchel.Files.Logs;
using Satchel.Simulation.Backtests;

namespace Satchel.Simulation.Tests.Backtests;

public sealed class BacktestTests
{
    private static readonly Scenario Shop = MadeUpLogs.Shop([0.05, 0.05, 0.2], samePrice: true);

    [Fact]
    public void The_optimum_and_the_best_arm_follow_from_the_means()
    {
        // One unit earns 1 and uses 0.1 on arm 0, and earns 3 and uses 0.5 on arm 1. The stock lasts for half of each.
        var spec = MadeUpLogs.Shop([0, 0], stock: 600).Campaign;
        var log = MadeUpLogs.Empty(spec);
        for (int row = 0; row < 40; row++)
        {
            log.Add(row % 2, 50, row % 2 == 0 ? [50, 5] : [150, 25]);
        }

        var result = (log, LogPeriods.Even(log, 20)).On(spec).Run();

        Assert.Equal((4000m, 600m), (result.Logged.Reward, result.Logged.Used["stock"]));
        Assert.Equal(4000, result.Optimum.Mean, 6);
        Assert.Equal(("arm-1", 3600), (result.BestArm.Name, Math.Round(result.BestArm.Reward.Mean, 6)));
        Assert.Equal(0, result.Optimum.StdErr, 6);
    }

    [Fact]
    public void A_clear_gain_is_claimed_with_no_warning_on_any_number_of_threads()
    {
        var backtest = MadeUpLogs.Draw(Shop, seed: 1).On(Shop.Campaign);

        var (one, four) = (backtest.Run(threads: 1).Policies[0], backtest.Run(threads: 4).Policies[0]);

        Assert.Empty(backtest.Warnings);
        Assert.Equal(Verdict.Gain, one.Verdict);
        Assert.Equal(one.Reward, four.Reward);
        Assert.Equal(one.Served, four.Served);
    }

    [Fact]
    public void More_runs_do_not_shrink_the_error_of_the_log()
    {
        var backtest = MadeUpLogs.Draw(Shop, seed: 1).On(Shop.Campaign);

        // 6,000 units at a rate of 0.2 that is known from 2,000: 6,000 × 10 × √(0.16 / 2,000) = 537.
        Assert.InRange(backtest.Run(runs: 200).Policies[0].Reward.StdErr, 430, 640);
    }

    [Fact]
    public void A_few_clicks_over_many_equal_arms_claim_no_gain()
    {
        var truth = MadeUpLogs.Shop([.. Enumerable.Repeat(0.006, 30)], samePrice: true);
        var backtest = MadeUpLogs.Draw(truth, seed: 1).On(truth.Campaign);

        var result = backtest.Run();
        var policy = result.Policies[0];

        Assert.Contains("too few successes", Assert.Single(backtest.Warnings));
        Assert.Equal(Verdict.Unsupported, policy.Verdict);
        Assert.True(policy.Reward.Low < (double)result.Logged.Reward);
    }

    [Fact]
    public void Arms_with_few_rows_or_none_are_named()
    {
        var backtest = MadeUpLogs.Draw(Shop, seed: 1, mix: _ => [0.998, 0, 0.002]).On(Shop.Campaign);

        Assert.Contains(backtest.Warnings, warning => warning.Contains("no rows for the arm 'arm-1'", StringComparison.Ordinal));
        Assert.Contains(
            backtest.Warnings, warning => warning.Contains("too few rows for the arm 'arm-2'", StringComparison.Ordinal));
        Assert.Equal(0, backtest.Run().Policies[0].Served[1]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void Arms_that_took_turns_are_warned_of(int unitsPerRow)
    {
        var backtest = MadeUpLogs.Draw(
            Shop, 1, unitsPerRow, period => period < 7 ? [1, 0, 0] : period < 14 ? [0, 1, 0] : [0, 0, 1]).On(Shop.Campaign);

        Assert.Contains("not assigned at random", Assert.Single(backtest.Warnings));
        Assert.Equal(Verdict.Unsupported, backtest.Run().Policies[0].Verdict);
    }

    [Fact]
    public void An_arm_that_ran_only_at_weekends_is_warned_of()
    {
        var year = Shop.With(spec => spec with { Periods = 140 }) with { Demand = [.. Enumerable.Repeat(60.0, 140)] };
        var (log, periods) = MadeUpLogs.Draw(year, 1, mix: day => day % 7 < 5 ? [0.5, 0.5, 0] : [0, 0, 1]);

        var backtest = new Backtest(year.Campaign, log, periods with { Length = PeriodLength.Parse("1d") });

        Assert.Contains("not assigned at random", Assert.Single(backtest.Warnings));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(300)]
    public void Random_assignment_is_seldom_warned_of(int unitsPerRow) =>
        Assert.InRange(
            Enumerable.Range(0, 100).Select(seed => MadeUpLogs.Draw(Shop, seed, unitsPerRow))
                .Count(drawn => Assignment.Drifts(drawn.Log, drawn.Periods, new LogMarket(Shop.Campaign, drawn.Log).Arms)),
            0,
            1);

    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 4.6)]
    public void Probabilities_undo_the_luck_of_running_in_good_times(bool given, double mean)
    {
        // Both arms earn 1 in the first half and 5 in the second, where arm 1 had nine tenths of the traffic.
        var spec = MadeUpLogs.Shop([0, 0]).Campaign;
        var log = MadeUpLogs.Empty(spec);
        for (int row = 0; row < 2000; row++)
        {
            var (late, favoured) = (row >= 1000, row % 10 > 0);
            log.Add(late == favoured ? 1 : 0, 1, [late ? 5 : 1], !given ? 0 : favoured ? 0.9 : 0.1);
        }

        var backtest = (log, new LogPeriods(log, 20, row => row / 100)).On(spec);

        Assert.Equal(mean, backtest.Run().Arms[1].Reward.Mean, 9);
        Assert.Equal(given ? 0 : 1, backtest.Warnings.Count);
    }

    [Fact]
    public void A_shorter_log_gets_its_share_of_the_budget()
    {
        var truth = MadeUpLogs.Shop([0.2, 0.1], stock: 4000);

        var backtest = MadeUpLogs.Draw(truth, seed: 1).On(truth.Campaign with { Periods = 80 });

        Assert.Equal((20, 1000m), (backtest.Scenario.Campaign.Periods, backtest.Scenario.Campaign.Budgets["stock"]));
        Assert.Contains("spans 20 periods and the campaign 80", Assert.Single(backtest.Warnings));
    }

    [Fact]
    public void The_policies_see_neither_the_logs_demand_nor_its_rows_beforehand()
    {
        var (log, periods) = MadeUpLogs.Draw(Shop, seed: 1);
        var (day, start) = (PeriodLength.Parse("1d"), new DateTime(2026, 3, 4));
        var spec = Shop.Campaign with
        {
            Prior = LogPrior.Of(log, Shop.Campaign),
            Demand = new() { History = [1, 2, 3, .. periods.Demand], HistoryStart = start.AddDays(-3) },
        };

        var numbered = new Backtest(spec, log, periods).Scenario.Campaign;
        var dated = new Backtest(spec, log, periods with { Start = start.AddDays(-1), Length = day }).Scenario.Campaign;

        Assert.Empty(numbered.Prior);
        Assert.Equal([1, 2, 3], numbered.Demand.History);
        Assert.Equal([1, 2], dated.Demand.History);
    }

    [Fact]
    public void A_prior_lowers_the_loss_of_a_short_campaign_and_spends_no_budget()
    {
        var truth = MadeUpLogs.Shop([0.2, 0.09, 0.08, 0.02, 0.01], stock: 150);
        var cold = truth.With(
            spec => spec with { Periods = 6, Decide = DecideMode.PerPeriod, Demand = new() { Expected = 1800 } });
        var warm = cold.With(spec => spec with { Prior = LogPrior.Of(MadeUpLogs.Draw(truth, seed: 1).Log, spec) });

        var (without, with) = (cold.Run(runs: 100), warm.Run(runs: 100));

        Assert.InRange(with.LossPercent, -2, without.LossPercent / 2);
        Assert.InRange(with.Used["stock"], 120, 150);
    }
}
