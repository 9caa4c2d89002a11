using Google.OrTools.LinearSolver;
using static Satchel.Tests.Policies.BaselineRig;

namespace Satchel.Tests.Policies;

/// <summary>Each baseline against a naive model of its formulas, which recomputes everything from the raw samples.</summary>
public class BaselineFormulaTests
{
    private static readonly int[] Arms = [0, 1, 2];

    [Fact]
    public void Ucb1_plays_the_arm_with_the_largest_index()
    {
        var rig = new BaselineRig(new PolicySpec("ucb1"));
        double Index(int arm)
        {
            var taught = rig.Seen.Where(seen => seen.Demand > 0).ToArray();
            double[] rewards = [.. taught.Where(seen => seen.Arm == arm).Select(seen => seen.Totals[0] / seen.Demand)];
            return rewards is [] ? double.MaxValue : rewards.Average() + Math.Sqrt(2 * Math.Log(taught.Length) / rewards.Length);
        }

        for (int period = 0; period < Periods; period++)
        {
            rig.Play(played => Assert.Equal(Arms.MaxBy(Index), played));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.2)]
    public void Pdb_plays_the_best_ratio_under_multiplicative_weights(double? stated)
    {
        var rig = new BaselineRig(stated is { } set ? new PolicySpec("pdb", ("delta", 0.5), ("epsilon", set)) : new("pdb"));
        double width = stated is null ? Math.Log(Periods) : Math.Log(2), epsilon = stated ?? Math.Sqrt(Math.Log(3) / 300);
        double[] v = [1, 1, 1];
        double[] Lcb(int arm) =>
            [300.0 / Periods, Bound(rig.Samples(arm, 1), width, -1), Bound(rig.Samples(arm, 2), width, -1) * 300 / 450];
        double Ratio(int arm) => Bound(rig.Samples(arm, 0), width, 1) / Lcb(arm).Zip(v, (use, cost) => use * cost).Sum();

        while (Arms.FirstOrDefault(arm => rig.Samples(arm, 0) is [], -1) is >= 0 and var untried)
        {
            rig.Play(played => Assert.Equal(untried, played));
        }

        while (rig.Seen.Count < Periods)
        {
            rig.Play(played =>
            {
                Assert.Equal(1, Ratio(played) / Arms.Max(Ratio), 1e-9);
                v = [.. v.Zip(Lcb(played), (cost, use) => cost * Math.Pow(1 + epsilon, use))];
            });
        }

        Assert.Equal(Arms, rig.Seen.TakeLast(1000).Select(period => period.Arm).Distinct().Order());
    }

    [Fact]
    public void Ad_ucb_plays_the_mix_that_glop_finds_for_its_bounds()
    {
        var rig = new BaselineRig(new PolicySpec("ad-ucb", ("delta", 0.3), ("epsilon", 0.1)));

        AssertPlansAreOptimal(
            rig, kept: 0.9, (arm, entry) => Bound(rig.Samples(arm, entry), -Math.Log(0.3), entry == 0 ? 1 : -1));
    }

    [Fact]
    public void Sw_ucb_plays_the_mix_that_glop_finds_for_its_windows()
    {
        var rig = new BaselineRig(new PolicySpec("sw-ucb", ("rewardWindow", 700), ("useWindow", 900)));
        double SlidingBound(int arm, int entry)
        {
            double[] samples = rig.Samples(arm, entry, window: entry == 0 ? 700 : 900);
            double width = Math.Log(12.0 * 3 * (entry == 0 ? 1 : 2) * Math.Pow(Periods, 3));
            double radius = Math.Sqrt(2 * width / (samples.Length + 1));
            return Math.Max((samples.Sum() / (samples.Length + 1)) + (entry == 0 ? radius : -radius), 0);
        }

        AssertPlansAreOptimal(rig, kept: 1, SlidingBound);
    }

    private static double Bound(double[] samples, double width, int side)
    {
        double n = Math.Max(samples.Length, 1), mean = samples.Sum() / n;
        return Math.Clamp(mean + (side * (Math.Sqrt(2 * mean * width / n) + (4 * width / n))), 0, 1);
    }

    /// <summary>Mixes can tie, so each plan must be feasible and earn what the best one does.</summary>
    private static void AssertPlansAreOptimal(BaselineRig rig, double kept, Func<int, int, double> bound)
    {
        double[] capacity = [.. Budgets.Select(budget => kept * budget / Periods)];
        int binding = 0;
        for (int period = 0; period < Periods; period++)
        {
            rig.Play(_ =>
            {
                var plan = rig.Campaign.State.Plan;
                double Expected(int entry) =>
                    plan.Mix.Where(each => each.Arm >= 0).Sum(each => each.Share * bound(each.Arm, entry));
                Assert.Equal(BestValue(bound, capacity), Expected(0), 1e-6);
                Assert.True(Expected(1) <= capacity[0] + 1e-6 && Expected(2) <= capacity[1] + 1e-6);
                binding += plan.Mix.Length > 1 ? 1 : 0;
            });
        }

        Assert.InRange(binding, 100, Periods);
    }

    private static double BestValue(Func<int, int, double> bound, double[] capacity)
    {
        using var solver = Solver.CreateSolver("GLOP");
        Constraint[] rows = [solver.MakeConstraint(0, 1), .. capacity.Select(most => solver.MakeConstraint(0, most))];
        foreach (int arm in Arms)
        {
            var share = solver.MakeNumVar(0, 1, $"{arm}");
            solver.Objective().SetCoefficient(share, bound(arm, 0));
            foreach (var (entry, row) in rows.Index())
            {
                row.SetCoefficient(share, entry == 0 ? 1 : bound(arm, entry));
            }
        }

        solver.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
