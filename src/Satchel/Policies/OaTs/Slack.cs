using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// Under a max far above what an arm really uses, the belief stays high for long, since one unseen unit could be that dear. That
/// is no reason to turn demand away: if a dear unit comes, the next plan slows down.
/// </summary>
internal static class Slack
{
    /// <summary>The share of the demand that a mix's arms could serve, at the uses that they have shown.</summary>
    public static double Affordable(ReadOnlySpan<double> mix, Situation situation, MeanPlan means)
    {
        double served = 1 - mix[^1], most = 1;
        bool isOverrated = false;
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
                    most = means.Reward(arm) > 0 ? most : 0;
                }
            }

            most = use > 0 ? Math.Min(most, served * means.Capacity[resource] / use) : most;
        }

        return isOverrated ? Math.Max(served, most) : served;
    }

    /// <summary>A use that comes only with a sale, or that has never been seen, has shown too little.</summary>
    private static double Shown(Situation situation, MeanPlan means, int arm, int resource)
    {
        double rate = situation.Posterior.Own(arm, resource + 1).Rate, believed = means.Use(arm, resource);
        bool tells = rate > 0 && !situation.Chronicle.IsTied(resource + 1) && !situation.Chronicle.IsAmended(arm);
        return tells ? Math.Min(believed, rate * situation.MaxUse(arm, resource)) : believed;
    }
}
