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
        double[] largest = LargestMeans(scenario, units);
        double demandVariation = DemandVariation(scenario) / units.MostDemand;
        double Window(int entries, double largestMean) =>
            SwUcb.Window(spec.Arms.Count, entries, spec.Periods, largestMean * demandVariation);

        PolicySpec policy = new(
            Policy,
            (Reward, spec.Policy[Reward] ?? Window(1, largest[0])),
            (Use, spec.Policy[Use] ?? Window(spec.Budgets.Count, largest.Skip(1).DefaultIfEmpty().Max())));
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

    /// <summary>Per request a round is one unit, whose means never move, so the right window is no window.</summary>
    private static bool AreNeeded(CampaignSpec spec) =>
        spec.Policy.Name == Policy && spec.Decide != DecideMode.PerRequest
        && (spec.Policy[Reward] is null || spec.Policy[Use] is null);

    private static double DemandVariation(Scenario scenario) =>
        Enumerable.Range(1, scenario.Campaign.Periods - 1).Sum(t => Math.Abs(scenario.Demand[t] - scenario.Demand[t - 1]));

    /// <summary>By entry, in the paper's units. A period's means are these times its demand, so the largest moves most.</summary>
    private static double[] LargestMeans(Scenario scenario, PaperUnits units)
    {
        double[] largest = new double[units.Scale.Length], means = new double[units.Scale.Length];
        for (int arm = 0; arm < scenario.Campaign.Arms.Count; arm++)
        {
            scenario.Market.Mean(arm, means);
            for (int entry = 0; entry < means.Length; entry++)
            {
                largest[entry] = Math.Max(largest[entry], means[entry] / units.Scale[entry]);
            }
        }

        return largest;
    }
}
