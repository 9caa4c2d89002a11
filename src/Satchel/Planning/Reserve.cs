using Satchel.Policies;

namespace Satchel.Planning;

/// <summary>
/// What <c>serve: all</c> keeps back: enough in every current window to serve a high forecast of its demand on the cheapest arms.
/// </summary>
internal sealed class Reserve(int arms, int resources)
{
    /// <summary>The cheapest arms' use is an estimate too.</summary>
    private const double Margin = 1.03;

    private const double Deviations = 3;

    /// <summary>The part of the cheapest arms' use that may go on finding out whether another is cheaper.</summary>
    private const double ReliefUse = 0.03;

    /// <summary>With so little of every budget, the mix that serves most is the one that strains them least.</summary>
    private const double Scarce = 1e-9;

    private readonly MixSolver _solver = new(arms, resources);
    private readonly double[] _table = new double[arms * (resources + 1)], _scarce = new double[resources];

    // By resource, what a unit uses on the cheapest arms, and the most that it can.
    private readonly double[] _least = new double[resources], _unit = new double[resources];

    /// <summary>By arm, whether it counts as serving. One that has stopped working does only if no other is on offer.</summary>
    public bool[] Serving { get; } = new bool[arms];

    /// <summary>By arm, its share of the cheapest way to serve.</summary>
    public double[] Cheapest { get; } = new double[arms];

    /// <summary>The resource that cannot serve the forecast demand even on the cheapest arms, and the part that it can.</summary>
    public static (int Resource, double Part)? Shortfall(Situation situation)
    {
        var reserve = new Reserve(situation.Arms, situation.Resources);
        reserve.Find(situation, situation.Posterior.Means);
        bool isKnown = Enumerable.Range(0, situation.Arms).Any(arm => situation.Evidence.Served(arm) > 0);
        var (resource, part) = reserve._least
            .Select((use, i) => (Resource: i, Part: use > 0 ? situation.Pace(i) / use : 1)).DefaultIfEmpty((0, 1))
            .MinBy(each => each.Item2);
        return isKnown && part < 1 ? (resource, part) : null;
    }

    /// <summary>Finds the cheapest arms, by a table of means.</summary>
    public void Find(Situation situation, ReadOnlySpan<double> table)
    {
        table.CopyTo(_table);
        bool anyWorks = Enumerable.Range(0, arms).Any(arm => situation.IsOffered(arm) && !situation.Posterior.IsInert(arm));
        for (int arm = 0; arm < arms; arm++)
        {
            Serving[arm] = situation.IsOffered(arm) && !(anyWorks && situation.Posterior.IsInert(arm));
            _table[arm] = Serving[arm] ? 1 : 0;
        }

        for (int resource = 0; resource < resources; resource++)
        {
            double unit = (double)situation.Terms.LargestUse[resource];
            _scarce[resource] = Scarce * Math.Max(situation.Pace(resource), Scarce * unit);
        }

        double served = _solver.Solve(_table, _scarce);
        Array.Clear(_least);
        Array.Clear(_unit);
        for (int arm = 0; arm < arms; arm++)
        {
            Cheapest[arm] = served > 0 ? _solver.Mix[arm] / served : 0;
            for (int resource = 0; resource < resources && Cheapest[arm] > 0; resource++)
            {
                _least[resource] += Cheapest[arm] * Use(arm, resource);
                _unit[resource] = Math.Max(_unit[resource], situation.MaxUse(arm, resource));
            }
        }
    }

    /// <summary>Lowers each resource's pace so that it keeps the reserve, but never below what the cheapest arms need.</summary>
    public void Keep(Situation situation, Span<double> pace)
    {
        for (int resource = 0; resource < resources; resource++)
        {
            double above = Math.Min(pace[resource] - _least[resource], Spare(situation, resource).ForEachUnit);
            pace[resource] = _least[resource] + Math.Max(1e-6 * _least[resource], above);
        }
    }

    /// <summary>
    /// Whichever policy made a mix, gives the cheapest arms the share of <c>none</c>, and as much more as keeps the reserve.
    /// </summary>
    public void Mend(Situation situation, Span<double> mix)
    {
        double total = 0, kept = 1;
        for (int arm = 0; arm <= arms; arm++)
        {
            total += mix[arm] = arm == arms || situation.IsOffered(arm) ? mix[arm] : 0;
        }

        for (int resource = 0; resource < resources && total > 0; resource++)
        {
            double extra = 0;
            for (int arm = 0; arm < arms; arm++)
            {
                // An arm that might yet prove the cheapest of all must stay open to exploring.
                extra += situation.PlanUnits * mix[arm] / total * (LeastUse(situation, arm, resource) - _least[resource]);
            }

            kept = extra > 0 ? Math.Clamp(Spare(situation, resource).InAll / extra, 0, kept) : kept;
        }

        double moved = total > 0 ? 1 - (kept * (1 - (mix[arms] / total))) : 1;
        for (int arm = 0; arm < arms; arm++)
        {
            mix[arm] = (total > 0 ? kept * mix[arm] / total : 0) + (moved * Cheapest[arm]);
        }

        mix[arms] = 0;
    }

    /// <summary>
    /// The share with which to probe an arm. Where the cheapest arms leave nothing to spare, it has one only if it might prove
    /// cheaper still.
    /// </summary>
    public double Probing(Situation situation, int arm, double usual)
    {
        int[] tight = [.. Enumerable.Range(0, resources).Where(each => _least[each] > 0 && Spare(situation, each).InAll < 0)];
        if (tight.Length == 0 || Cheapest[arm] > 0)
        {
            return usual;
        }

        bool mightRelieve = tight.All(each => LeastUse(situation, arm, each) < _least[each]);
        return mightRelieve ? ReliefUse * Math.Min(1, tight.Min(each => _least[each] / Use(arm, each))) : 0;
    }

    private double LeastUse(Situation situation, int arm, int resource) =>
        Math.Max(0, Use(arm, resource) - (Deviations * situation.Posterior.Deviation(arm, resource + 1)));

    private double Use(int arm, int resource) => _table[((resource + 1) * arms) + arm];

    /// <summary>The least that any current window has beyond the reserve.</summary>
    private (double InAll, double ForEachUnit) Spare(Situation situation, int resource)
    {
        double inAll = double.PositiveInfinity, forEachUnit = double.PositiveInfinity;
        foreach (var account in situation.Accounts[resource])
        {
            var balance = account.At(situation.Period);
            var demand = situation.DemandUpTo(Math.Min(balance.Last, situation.Spec.Periods));

            // Requests are a count, so they scatter even about a forecast that is certain.
            double high = Math.Max(demand.High, demand.Mean) + (2 * Math.Sqrt(demand.Mean));
            double spare = situation.LeftIn(balance, resource) - (Margin * high * _least[resource]) - _unit[resource];
            (inAll, forEachUnit) = (Math.Min(inAll, spare), Math.Min(forEachUnit, spare / Math.Max(1e-9, demand.Mean)));
        }

        return (inAll, forEachUnit);
    }
}
