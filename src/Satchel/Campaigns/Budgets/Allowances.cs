using Satchel.Learning;
using Satchel.Policies;

namespace Satchel;

/// <summary>Sizes what a decision holds, whichever policy made it.</summary>
internal static class Allowances
{
    /// <summary>An arm's first trial gets this many periods' share of what is free, and no decision gets less.</summary>
    public const double TrialPeriods = 2;

    /// <summary>A decision leaves room for this many open ones, unless it is expected to need more.</summary>
    private const double OpenAtOnce = 4;

    private const double Headroom = 1.5, LateHeadroom = 1.15;
    private const double Deviations = 4;

    /// <summary>
    /// A period's allowance: at least one unit's max, at most what is free, and all of that in a window's last period.
    /// </summary>
    public static Amounts ForPeriod(Situation situation, Ledger ledger, ReadOnlySpan<ArmShare> shares)
    {
        var terms = situation.Terms;
        var allowance = new List<(string, decimal)>(terms.Resources.Length);
        for (int resource = 0; resource < terms.Resources.Length; resource++)
        {
            decimal unit = LargestUnit(terms, shares, resource), free = ledger.Free(resource, situation.Period);
            if (unit > 0)
            {
                var window = ledger.Accounts.Tightest(resource, situation.Period).At(situation.Period);
                int last = Math.Min(window.Last, terms.Spec.Periods);
                decimal amount = last == situation.Period
                    ? free
                    : InWholeUnits(Wanted(situation, shares, resource, (double)free, last), unit, free);
                allowance.Add((terms.Resources[resource], amount));
            }
        }

        return new Amounts([.. allowance]);
    }

    /// <summary>What one request is expected to use of each resource; half of the max until outcomes say more.</summary>
    public static Amounts Expected(Terms terms, ArmEvidence evidence, int arm, Amounts allowance)
    {
        var expected = allowance.Items.ToArray();
        foreach (ref var use in expected.AsSpan())
        {
            int entry = terms.IndexOfResource(use.Resource) + 1;
            double mean = (evidence.Total(entry) + (terms.Max[arm][entry] / 2)) / (evidence.Units(entry) + 1);
            decimal rounded = decimal.Round((decimal)mean, Limits.AmountPlaces, MidpointRounding.ToPositiveInfinity);
            use.Amount = Math.Min(use.Amount, rounded);
        }

        return new Amounts(expected);
    }

    private static decimal LargestUnit(Terms terms, ReadOnlySpan<ArmShare> shares, int resource)
    {
        decimal unit = 0;
        foreach (var (arm, _) in shares)
        {
            unit = Math.Max(unit, arm == Terms.None ? 0 : terms.MaxUse[arm][resource]);
        }

        return unit;
    }

    /// <summary>Enough for a very busy period at a high rate of use, as far as that leaves room for other decisions.</summary>
    private static double Wanted(Situation situation, ReadOnlySpan<ArmShare> shares, int resource, double free, int last)
    {
        var posterior = situation.Posterior;
        var outlook = situation.Outlook;
        double busy = Headroom * Math.Max(outlook.Next.High, outlook.Peak);
        double season = situation.Chronicle.ClimateOf(resource + 1).Tide.Season(situation.Period);
        double expected = 0, high = 0, variance = 0, untried = 0;
        foreach (var (arm, share) in shares)
        {
            if (arm == Terms.None)
            {
                continue;
            }

            double max = situation.MaxUse(arm, resource);
            if (!posterior.IsTried(arm, resource + 1) || situation.Chronicle.IsAmended(arm))
            {
                untried += share * busy * max;
                continue;
            }

            double mean = Math.Min(max, season * posterior.Mean(arm, resource + 1));
            double most = Math.Min(max, mean + (Deviations * season * posterior.Deviation(arm, resource + 1)));
            expected += share * outlook.Next.Mean * mean;
            high += share * busy * most;
            double units = share * busy;
            variance += units > 0 ? units * units * most * max / posterior.WorthOf(arm, resource + 1, units) : 0;
        }

        double periods = last - situation.Period + 1, toCome = Math.Max(1e-9, situation.DemandUpTo(last).Mean);
        double room = Math.Max(free / Math.Min(OpenAtOnce, periods), Headroom * expected);
        var window = situation.Accounts.Tightest(resource, situation.Period).At(situation.Period);
        if (last < situation.Spec.Periods && window.Held > 0 && periods <= 2 * OpenAtOnce)
        {
            // Outcomes are slow, so what is held beyond need would come back only after the window has gone.
            double share = situation.LeftIn(window, resource) * outlook.Next.Mean / toCome;
            room = Math.Min(room, LateHeadroom * Math.Max(share, expected));
        }

        double trial = TrialPeriods * free * Math.Max(1 / periods, outlook.Next.Mean / toCome);
        double ample = high + (Deviations * Math.Sqrt(variance)) + Math.Min(untried, trial);
        return Math.Min(room, Math.Max(trial, ample));
    }

    /// <summary>A caller can only use whole units' worth, and a person reads 340 more easily than 339.2871.</summary>
    private static decimal InWholeUnits(double wanted, decimal unit, decimal free) =>
        wanted >= (double)free ? free : Math.Min(free, unit * (decimal)Math.Max(1, Math.Ceiling(wanted / (double)unit)));
}
