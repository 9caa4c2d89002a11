using Satchel.Learning;
using Satchel.Policies;

namespace Satchel;

/// <summary>Sizes what a decision holds, whichever policy made it.</summary>
internal static class Allowances
{
    /// <summary>An arm's first trial gets this many periods' share of what is free, and no decision gets less.</summary>
    private const double TrialPeriods = 2;

    /// <summary>A decision leaves room for this many open ones, unless it is expected to need more.</summary>
    private const double OpenAtOnce = 4;

    private const double Headroom = 1.5;
    private const double Deviations = 4;

    /// <summary>A period's allowance: at least one unit's max, at most what is free, and all of that in the last period.</summary>
    public static Amounts ForPeriod(Situation situation, Ledger ledger, IReadOnlyList<ArmShare> shares)
    {
        var terms = situation.Terms;
        var allowance = new List<(string, decimal)>(terms.Resources.Length);
        for (int resource = 0; resource < terms.Resources.Length; resource++)
        {
            decimal unit = 0, free = ledger.Free(resource);
            for (int i = 0; i < shares.Count; i++)
            {
                unit = shares[i].Arm == Terms.None ? unit : Math.Max(unit, terms.MaxUse[shares[i].Arm][resource]);
            }

            if (unit > 0)
            {
                double wanted = situation.PeriodsLeft == 1 ? double.MaxValue : Wanted(situation, shares, resource, (double)free);
                allowance.Add((terms.Resources[resource], InWholeUnits(wanted, unit, free)));
            }
        }

        return new Amounts([.. allowance]);
    }

    /// <summary>What one request is expected to use of each resource; half of the max until outcomes say more.</summary>
    public static Amounts Expected(Terms terms, ArmEvidence evidence, int arm) => new(
    [
        .. terms.UnitAllowance[arm].Select(max =>
        {
            int entry = terms.IndexOfResource(max.Resource) + 1;
            decimal mean = (decimal)((evidence.Total(entry) + (terms.Max[arm][entry] / 2)) / (evidence.Units(entry) + 1));
            return (max.Resource, Math.Min(max.Amount, decimal.Round(mean, Limits.AmountPlaces, MidpointRounding.ToPositiveInfinity)));
        }),
    ]);

    private static double Wanted(Situation situation, IReadOnlyList<ArmShare> shares, int resource, double free)
    {
        var posterior = situation.Posterior;
        var outlook = situation.Outlook;
        double busy = Math.Max(Headroom * outlook.Next.High, Headroom * outlook.Peak);
        double expected = 0, high = 0, variance = 0, untried = 0;
        for (int i = 0; i < shares.Count; i++)
        {
            var (arm, share) = shares[i];
            if (arm == Terms.None)
            {
                continue;
            }

            double max = situation.MaxUse(arm, resource);
            if (!posterior.IsTried(arm, resource + 1))
            {
                untried += share * busy * max;
                continue;
            }

            double mean = posterior.Mean(arm, resource + 1);
            double most = Math.Min(max, mean + (Deviations * posterior.Deviation(arm, resource + 1)));
            expected += share * outlook.Next.Mean * mean;
            high += share * busy * most;
            variance += share * busy * most * max * posterior.Dispersion(resource + 1);
        }

        double room = Math.Max(free / Math.Min(OpenAtOnce, situation.PeriodsLeft), Headroom * expected);
        double trial = TrialPeriods * free * Math.Max(1.0 / situation.PeriodsLeft, outlook.Next.Mean / outlook.Remaining.Mean);
        return Math.Min(room, Math.Max(trial, high + (Deviations * Math.Sqrt(variance)) + Math.Min(untried, trial)));
    }

    /// <summary>A caller can only use whole units' worth, and a person reads 340 more easily than 339.2871.</summary>
    private static decimal InWholeUnits(double wanted, decimal unit, decimal free) =>
        wanted >= (double)free ? free : Math.Min(free, unit * (decimal)Math.Max(1, Math.Ceiling(wanted / (double)unit)));
}
