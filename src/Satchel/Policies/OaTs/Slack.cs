using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// Under a max far above what an arm really uses, the belief stays high for long, since one unseen unit could be that dear. That
/// is no reason to turn demand away: if a dear unit comes, the next plan slows down.
/// </summary>
internal static class Slack
{
    /// <summary>Whether a mix's arms could serve all the demand, at the uses that they have shown.</summary>
    public static bool ServesAll(ReadOnlySpan<double> mix, Situation situation, MeanPlan means)
    {
        bool isOverrated = false, fits = true;
        for (int resource = 0; resource < situation.Resources; resource++)
        {
            double use = 0;
            for (int arm = 0; arm < situation.Arms; arm++)
            {
                if (mix[arm] > 0)
                {
                    double shown = Shown(situation, means, arm, resource);
                    use += mix[arm] * shown;
                    isOverrated |= shown < means.Use(arm, resource);
                    fits &= means.Reward(arm) > 0;
                }
            }

            fits &= use <= (1 - mix[^1]) * means.Capacity[resource];
        }

        return isOverrated && fits;
    }

    /// <summary>A use that comes only with a sale, or that has never been seen, has shown too little.</summary>
    private static double Shown(Situation situation, MeanPlan means, int arm, int resource)
    {
        double rate = situation.Posterior.Own(arm, resource + 1).Rate, believed = means.Use(arm, resource);
        bool tells = rate > 0 && !situation.Chronicle.IsTied(resource + 1) && !situation.Chronicle.IsAmended(arm);
        return tells ? Math.Min(believed, rate * situation.MaxUse(arm, resource)) : believed;
    }
}
