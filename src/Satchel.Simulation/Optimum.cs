using Satchel.Planning;

namespace Satchel.Simulation;

/// <summary>The LP bound, which no policy beats in expectation (Lyu and Cheung's Lemma 2.1).</summary>
/// <param name="Reward">The bound itself.</param>
/// <param name="Mix">The best mix, by arm, with <c>none</c> last.</param>
/// <param name="ShadowPrices">By resource.</param>
internal sealed record Optimum(double Reward, double[] Mix, double[] ShadowPrices)
{
    public static Optimum Of(Scenario scenario)
    {
        var spec = scenario.Campaign;
        int arms = spec.Arms.Count, entries = spec.Budgets.Count + 1;
        double[] table = new double[arms * entries], means = new double[entries];
        for (int arm = 0; arm < arms; arm++)
        {
            Array.Clear(means);
            scenario.Market.Mean(arm, means);
            for (int entry = 0; entry < entries && !spec.Arms[arm].Paused; entry++)
            {
                table[(entry * arms) + arm] = Check.Units(means[entry], "A mean of the market");
            }
        }

        double demand = scenario.TotalDemand;
        var solver = new MixSolver(arms, entries - 1);
        double[] capacity = [.. spec.Budgets.Select(budget => demand > 0 ? (double)budget.Amount / demand : 1e100)];
        double perUnit = solver.Solve(table, capacity);
        return new Optimum(demand * perUnit, solver.Mix.ToArray(), solver.Prices.ToArray());
    }
}
