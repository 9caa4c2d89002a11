namespace Satchel.Simulation.Backtests;

/// <summary>The units that each arm served, and what one more of each resource would have earned.</summary>
internal sealed record Traffic(double[] Served, double[] Prices)
{
    /// <summary>A resource's use changes the reward only if the policy runs out of it, as it will in some windows.</summary>
    public static double[] Binding(double[] prices, CampaignSpec spec, IEnumerable<double> used) =>
        spec.Refills
            ? prices
            : [.. spec.Budgets.Zip(used).Select((each, i) => each.Second >= 0.95 * (double)each.First.Amount ? prices[i] : 0)];
}
