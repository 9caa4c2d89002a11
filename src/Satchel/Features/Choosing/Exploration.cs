using Satchel.Policies;

namespace Satchel.Features;

/// <summary>How much a plan gives up in order to learn.</summary>
internal static class Exploration
{
    public const double Coldest = 0.002;

    /// <summary>Markets change before a longer horizon has paid.</summary>
    private const double LongestHorizon = 1e5;

    private const double HeatOfError = 0.3, Hottest = 0.1;

    /// <summary>
    /// The part of the reward that probes may cost: of all arms as a routine, and of each that seems to be down.
    /// </summary>
    private const double RoutineLoss = 0.001, DownLoss = 0.05;

    /// <summary>The part of the reward to come that first trials may cost.</summary>
    private const double TrialLoss = 0.01;

    private const double MostProbing = 1.0 / 3;

    /// <summary>A probe is pointless unless it can hope for this many successes before the end.</summary>
    private const double Telling = 5;

    /// <summary>The information about log-odds that the requests to come will bring. Rare rewards bring little.</summary>
    public static double Horizon(Situation situation, FeatureModel model)
    {
        var (units, trusted) = Outcomes(situation, model);
        double share = model.Arms.MeanShare;
        return Math.Min(LongestHorizon, situation.Remaining.Mean * share * (1 - share) * trusted / units);
    }

    /// <summary>Arms share a request while they are about as close as the standard error of the mean reward so far.</summary>
    public static double Heat(Situation situation, FeatureModel model)
    {
        double share = model.Arms.MeanShare, error = Math.Sqrt((1 - share) / (share * Outcomes(situation, model).Trusted));
        return Math.Clamp(HeatOfError * error, Coldest, Hottest);
    }

    /// <summary>
    /// The model could be wrong about an arm in a way that no optimism shows: it is untried, it was down and is back, or it has
    /// changed while it was not played. So each arm whose max could pay gets a share, as far as that is cheap.
    /// </summary>
    public static ArmShare[] Probes(Situation situation, FeatureModel model, Pricer pricer, double[] prices, int serves)
    {
        int arms = situation.Arms;
        double[] surplus = pricer.Means[..arms].ToArray();
        for (int column = arms; column < pricer.Means.Length; column++)
        {
            surplus[column % arms] -= prices[(column / arms) - 1] * pricer.Means[column];
        }

        double best = Math.Max(0, surplus.Max()), remaining = situation.Remaining.Mean;
        double typical = model.Arms.MeanShare;
        int down = Enumerable.Range(0, arms).Count(model.Arms.SeemsDown);
        List<ArmShare> probes = [];
        for (int arm = 0; arm < arms; arm++)
        {
            if (!situation.IsOffered(arm) || situation.MaxReward(arm) <= best)
            {
                continue;
            }

            // The share that would cost the whole reward.
            double ruinous = Math.Min(1, pricer.BlindValue / Math.Max(1e-300, best - surplus[arm]));
            var history = model.Arms[arm];
            double share = RoutineLoss * ruinous / arms;
            if (model.Arms.SeemsDown(arm))
            {
                share =
                    Math.Max(share, Math.Min(DownLoss * ruinous, 1 / Math.Sqrt(1 + model.Arms.SinceChange(arm))) / down);
            }

            share = share * remaining * typical >= Telling ? share : 0;
            if (history.Units == 0 && !situation.Evidence.IsAwaited(arm) && TrialLoss * ruinous * remaining >= 1)
            {
                share = Math.Max(share, 1.0 / serves);
            }

            if (share > 0)
            {
                probes.Add(new ArmShare(arm, share));
            }
        }

        double scale = Math.Min(1, MostProbing / probes.Sum(probe => probe.Share));
        return [.. probes.Select(probe => probe with { Share = scale * probe.Share })];
    }

    /// <summary>The outcomes so far, and the all-or-nothing ones that would have told as much. Neither is 0.</summary>
    private static (double Units, double Trusted) Outcomes(Situation situation, FeatureModel model)
    {
        double units = 1, trusted = 1;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            units += model.Arms[arm].Units;
            trusted += model.Arms[arm].Units * model.Regressions[0].Dispersion.Trust[arm];
        }

        return (units, trusted);
    }
}
