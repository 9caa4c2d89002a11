namespace Satchel.Simulation;

/// <summary>
/// The LP of <see cref="Allocation"/> where budgets refill, with a limit for every window. The horizon is cut into legs that have
/// one market and one window of each budget. Each leg mixes rules of its own, and its prices suggest the next.
/// </summary>
internal sealed class WindowedAllocation
{
    private const double Gap = 1e-8;
    private const int MostRounds = 60;

    private readonly Cap[] _caps;
    private readonly bool[] _paused;
    private readonly List<Leg> _legs = [];
    private readonly List<(Leg Leg, double[] Prices, double[] Totals)> _rules = [];

    // Each limit's size, in order of where it ends, which keeps the program's rows close together. A leg's is 1.
    private readonly List<double> _limits = [];
    private readonly List<(int From, int To)> _carries = [];
    private double[] _shares = [];

    /// <param name="scenario">Its campaign's budgets refill.</param>
    /// <param name="casesOf">The parts of a market's demand, with equal shares.</param>
    public WindowedAllocation(Scenario scenario, Func<Market, Cases> casesOf)
    {
        var spec = scenario.Campaign;
        (_caps, _paused) = ([.. Cap.Of(spec).SelectMany(own => own)], [.. spec.Arms.Select(arm => arm.Paused)]);
        Cut(scenario, casesOf);
        for (int round = 0; round < MostRounds && AddRules() > Gap * Reward; round++)
        {
            Solve();
        }
    }

    public double Reward { get; private set; }

    public IReadOnlyList<Leg> Legs => _legs;

    /// <summary>Each case's arms, with their share of its leg's demand. The rest goes unserved.</summary>
    public IEnumerable<(Leg Leg, int Case, int Arm, double Share)> Served() =>
        from rule in _rules.Zip(_shares)
        where rule.Second > 1e-9
        let leg = rule.First.Leg
        from index in Enumerable.Range(0, leg.Cases.Count)
        let arm = Allocation.BestArm(leg.Cases, index, rule.First.Prices, _paused)
        where arm >= 0
        select (leg, index, arm, rule.Second / leg.Cases.Count);

    private void Cut(Scenario scenario, Func<Market, Cases> casesOf)
    {
        int periods = scenario.Campaign.Periods;
        int[] ends = Array.ConvertAll(_caps, cap => Math.Min(periods, cap.Schedule.LastOf(0)));
        int[] firstLegs = new int[_caps.Length], lastRows = [.. _caps.Select(_ => -1)];
        for (int period = 1; period <= periods; period++)
        {
            var cases = casesOf(scenario.Market.In(period));
            if (_legs is not [.., var latest] || latest.Cases != cases || firstLegs.Contains(_legs.Count))
            {
                _legs.Add(new Leg(cases, _limits.Count, new int[_caps.Length]));
                _limits.Add(1);
            }

            _legs[^1].Periods++;
            _legs[^1].Demand += scenario.Demand[period - 1];
            foreach (int cap in Enumerable.Range(0, _caps.Length).Where(cap => ends[cap] == period))
            {
                var (_, window, schedule) = _caps[cap];
                _legs[firstLegs[cap]..].ForEach(leg => leg.Windows[cap] = _limits.Count);
                if (window.Carry && lastRows[cap] >= 0)
                {
                    _carries.Add((lastRows[cap], _limits.Count));
                }

                (firstLegs[cap], lastRows[cap]) = (_legs.Count, _limits.Count);
                ends[cap] = Math.Min(periods, schedule.LastOf(schedule.WindowOf(period + 1)));
                _limits.Add(Math.Max(1e-15, (double)window.Amount));
            }
        }
    }

    /// <summary>Adds each leg's best rule at its prices, and returns the most that any rules could still gain.</summary>
    private double AddRules()
    {
        double gain = 0;
        foreach (var leg in _legs)
        {
            double[] totals = new double[leg.Cases.Entries];
            for (int index = 0; index < leg.Cases.Count; index++)
            {
                int arm = Allocation.BestArm(leg.Cases, index, leg.Prices, _paused);
                for (int entry = 0; entry < totals.Length && arm >= 0; entry++)
                {
                    totals[entry] += leg.Cases.Of(index, arm)[entry] * leg.Demand / leg.Cases.Count;
                }
            }

            if (Allocation.Surplus(totals, leg.Prices) - leg.Worth is var better && better > Gap * Reward / _legs.Count)
            {
                _rules.Add((leg, leg.Prices, totals));
                gain += better;
            }
        }

        return gain;
    }

    private void Solve()
    {
        // A rule is measured in the largest share of its leg that it could have alone, so that every entry is at most 1.
        var entries = _rules.ConvertAll(rule => _caps
            .Select((cap, i) => (Row: rule.Leg.Windows[i], Entry: rule.Totals[cap.Resource + 1] / _limits[rule.Leg.Windows[i]]))
            .Append((Row: rule.Leg.Row, Entry: 1)).ToArray());
        var largest = entries.ConvertAll(own => 1 / own.Max(each => each.Entry));
        double scale = _rules.Select((rule, j) => rule.Totals[0] * largest[j]).Max();
        var rules = _rules.Select((rule, j) => new SparseProgram.Column(
            rule.Totals[0] * largest[j] / scale, Array.ConvertAll(entries[j], each => (each.Row, each.Entry * largest[j]))));
        var carries = _carries.Select(carry => new SparseProgram.Column(0, [(carry.From, 1), (carry.To, -1)]));

        var program = new SparseProgram(_limits.Count, rules.Concat(carries));
        (Reward, _shares) = (scale * program.Value, [.. largest.Select((share, j) => share * program.Solution[j])]);
        foreach (var leg in _legs)
        {
            (leg.Worth, leg.Prices) = (scale * program.Duals[leg.Row], new double[leg.Prices.Length]);
            foreach (var (cap, row) in _caps.Zip(leg.Windows))
            {
                // The method leaves a trace of a price on a window that is not full.
                leg.Prices[cap.Resource] += program.Duals[row] > 1e-9 ? scale * program.Duals[row] / _limits[row] : 0;
            }
        }
    }

    /// <summary>A run of periods, with its own limit's row and, by budget, that of its window.</summary>
    internal sealed class Leg(Cases cases, int row, int[] windows)
    {
        public Cases Cases => cases;

        public int Row => row;

        public int[] Windows => windows;

        public int Periods { get; set; }

        public double Demand { get; set; }

        /// <summary>By resource, the sum of its windows' prices.</summary>
        public double[] Prices { get; set; } = new double[cases.Entries - 1];

        /// <summary>What its demand earns beyond its use at those prices.</summary>
        public double Worth { get; set; }
    }
}
