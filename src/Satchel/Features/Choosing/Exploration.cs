using Satchel.Policies;

namespace Satchel.Features;

/// <summary>How much a plan gives up in order to learn.</summary>
internal static class Exploration
{
    public const double Coldest = 0.002;

    private const double MostOptimism = 1.2, FullOptimismAt = 9;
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

    /// <summary>What is learnt pays only on the demand to come, so optimism falls with that over what an arm has had.</summary>
    public static double Optimism(Situation situation, FeatureModel model)
    {
        double toLearnFor = Math.Log(1 + (situation.Remaining.Mean / (1 + (model.Examples / situation.Arms))));
        return MostOptimism * Math.Min(1, Math.Sqrt(toLearnFor / FullOptimismAt));
    }

    /// <summary>Arms share a request while they are about as close as the standard error of the mean reward so far.</summary>
    public static double Heat(Terms terms, FeatureModel model)
    {
        double information = 1, share = MeanShare(terms, model);
        for (int arm = 0; arm < terms.Arms.Length; arm++)
        {
            information += model.Arms[arm].Units * model.Regressions[0].Dispersion.Trust[arm];
        }

        return Math.Clamp(HeatOfError * Math.Sqrt((1 - share) / (share * information)), Coldest, Hottest);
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
        double typical = MeanShare(situation.Terms, model);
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
            if (model.Regressions[0].Shifts[arm].IsDown || (history.Reward <= 0 && history.Units * typical >= 1))
            {
                share =
                    Math.Max(share, Math.Min(DownLoss * ruinous, 1 / Math.Sqrt(1 + model.Examples - history.ExamplesAtChange)));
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

    /// <summary>The mean reward so far, as a share of the max.</summary>
    private static double MeanShare(Terms terms, FeatureModel model)
    {
        double successes = 0.5, units = 1;
        for (int arm = 0; arm < terms.Arms.Length; arm++)
        {
            successes += terms.Max[arm][0] > 0 ? model.Arms[arm].Reward / terms.Max[arm][0] : 0;
            units += model.Arms[arm].Units;
        }

        return Math.Clamp(successes / units, 1e-9, 1 - 1e-9);
    }
}
