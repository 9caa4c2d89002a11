using Satchel.Policies;

namespace Satchel.Simulation;

/// <summary>
/// SW-UCB's windows depend on how far the arms' means move over the horizon, which nobody knows beforehand. Where a simulation
/// names none, they are computed from the hidden truth, as in the paper, and the result says so.
/// </summary>
internal static class TrueWindows
{
    private const string Policy = "sw-ucb", Reward = "rewardWindow", Use = "useWindow";

    /// <summary>The scenario with the windows that it leaves out. Any other policy's scenario stays as it is.</summary>
    public static Scenario Fill(Scenario scenario)
    {
        var spec = scenario.Campaign;
        if (!AreNeeded(spec))
        {
            return scenario;
        }

        var units = new PaperUnits(new Terms(spec));
        double Window(int first, int entries) =>
            SwUcb.Window(spec.Arms.Count, entries, spec.Periods, Variation(scenario, units, first, entries));

        PolicySpec policy = new(
            Policy,
            (Reward, spec.Policy[Reward] ?? Window(first: 0, entries: 1)),
            (Use, spec.Policy[Use] ?? Window(first: 1, spec.Budgets.Count)));
        return scenario with { Campaign = spec with { Policy = policy } };
    }

    /// <summary>What a reader of the result must be told, or null if the policy was told nothing hidden.</summary>
    public static string? Note(Scenario scenario)
    {
        if (!AreNeeded(scenario.Campaign))
        {
            return null;
        }

        var policy = Fill(scenario).Campaign.Policy;
        return FormattableString.Invariant($"{Policy} ran with {Reward} {policy[Reward]} and {Use} {policy[Use]}. ")
            + "A window that the campaign does not name is computed from the true demand, which a live campaign cannot know.";
    }

    /// <summary>Per request a round is one unit, whose means do not move with the demand, so it gets no window.</summary>
    private static bool AreNeeded(CampaignSpec spec) =>
        spec.Policy.Name == Policy && spec.Decide != DecideMode.PerRequest
        && (spec.Policy[Reward] is null || spec.Policy[Use] is null);

    /// <summary>
    /// The sum over periods of the largest move in an arm's mean of some entries, in the paper's units. A period's means are a
    /// unit's times its demand, so while the market stands still the largest moves most.
    /// </summary>
    private static double Variation(Scenario scenario, PaperUnits units, int first, int entries)
    {
        double[] MeansOf(Market market) =>
        [
            .. Enumerable.Range(0, scenario.Campaign.Arms.Count).SelectMany(arm =>
            {
                double[] means = new double[units.Scale.Length];
                market.Mean(arm, means);
                return Enumerable.Range(first, entries).Select(entry => means[entry] / units.Scale[entry]);
            }),
            0,
        ];

        double[] now = MeansOf(scenario.Market.In(1));
        double variation = 0, largest = now.Max();
        for (int period = 1; period < scenario.Campaign.Periods; period++)
        {
            var (demand, next) = (scenario.Demand[period - 1], scenario.Demand[period]);
            if (scenario.Market.In(period + 1) == scenario.Market.In(period))
            {
                variation += largest * Math.Abs(next - demand);
                continue;
            }

            double[] then = MeansOf(scenario.Market.In(period + 1));
            variation += now.Zip(then, (before, after) => Math.Abs((after * next) - (before * demand))).Max();
            (now, largest) = (then, then.Max());
        }

        return variation / units.MostDemand;
    }
}
