using Satchel.Planning;

namespace Satchel.Simulation;

/// <summary>
/// The LP bound, which no policy beats in expectation (Lyu and Cheung's Lemma 2.1). Where the market moves, it is the LP over all
/// periods.
/// </summary>
internal sealed class Optimum
{
    private readonly IReadOnlyList<Stretch> _stretches;

    // By stretch and entry, what a unit of demand earns and uses.
    private readonly double[][] _perUnit;

    private Optimum(double reward, double[] shadowPrices, IReadOnlyList<Stretch> stretches, CampaignSpec spec)
    {
        (Reward, ShadowPrices, _stretches) = (reward, shadowPrices, stretches);
        Mix = new double[spec.Arms.Count + 1];
        _perUnit = [.. stretches.Select(_ => new double[spec.Budgets.Count + 1])];
    }

    /// <summary>The bound itself.</summary>
    public double Reward { get; }

    /// <summary>Each arm's share of the whole demand, with <c>none</c> last.</summary>
    public double[] Mix { get; }

    /// <summary>By resource.</summary>
    public double[] ShadowPrices { get; }

    public static Optimum Of(Scenario scenario)
    {
        var stretches = Stretch.Of(scenario);
        var cases = Stretch.Means(stretches, scenario.Campaign);
        return stretches.Count == 1 || scenario.TotalDemand == 0
            ? OfOneMix(scenario, cases, stretches)
            : OfStretches(scenario, cases, stretches);
    }

    /// <summary>By period from the first, what a unit of demand earns or uses of an entry.</summary>
    public IEnumerable<double> PerUnit(int entry) =>
        _stretches.SelectMany((stretch, index) => Enumerable.Repeat(_perUnit[index][entry], stretch.Periods));

    private static Optimum OfOneMix(Scenario scenario, Cases cases, IReadOnlyList<Stretch> stretches)
    {
        var spec = scenario.Campaign;
        double[] table = new double[cases.Arms * cases.Entries];
        for (int arm = 0; arm < cases.Arms; arm++)
        {
            for (int entry = 0; entry < cases.Entries && !spec.Arms[arm].Paused; entry++)
            {
                table[(entry * cases.Arms) + arm] = cases.Of(0, arm)[entry];
            }
        }

        double demand = scenario.TotalDemand;
        var solver = new MixSolver(cases.Arms, cases.Entries - 1);
        double[] capacity = [.. spec.Budgets.Select(budget => demand > 0 ? (double)budget.Amount / demand : 1e100)];
        double perUnit = solver.Solve(table, capacity);
        var optimum = new Optimum(demand * perUnit, solver.Prices.ToArray(), stretches, spec);
        for (int arm = 0; arm < cases.Arms; arm++)
        {
            optimum.Serve(stretch: 0, solver.Mix[arm], cases.Of(0, arm));
        }

        solver.Mix.CopyTo(optimum.Mix);
        return optimum;
    }

    private static Optimum OfStretches(Scenario scenario, Cases cases, IReadOnlyList<Stretch> stretches)
    {
        var spec = scenario.Campaign;
        var allocation = new Allocation(
            cases, [.. spec.Budgets.Select(budget => (double)budget.Amount)], [.. spec.Arms.Select(arm => arm.Paused)]);
        var optimum = new Optimum(allocation.Reward, allocation.Prices, stretches, spec);
        double demand = scenario.TotalDemand;
        for (int index = 0; index < cases.Count; index++)
        {
            foreach (var (arm, share) in allocation.MixOf(index))
            {
                optimum.Serve(index, share, cases.Of(index, arm));
                optimum.Mix[arm] += share * cases.Units(index) / demand;
            }
        }

        optimum.Mix[^1] = Math.Max(0, 1 - optimum.Mix.Sum());
        return optimum;
    }

    private void Serve(int stretch, double share, ReadOnlySpan<double> means)
    {
        for (int entry = 0; entry < means.Length; entry++)
        {
            _perUnit[stretch][entry] += share * means[entry];
        }
    }
}
