using Satchel.Policies;

namespace Satchel.Features;

/// <summary>How bold and how random a plan is.</summary>
internal static class Exploration
{
    public const double Coldest = 0.002;

    /// <summary>Markets change before a longer horizon has paid.</summary>
    private const double LongestHorizon = 1e5;

    private const double HeatOfError = 0.3, Hottest = 0.1;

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
