using Satchel.Planning;

namespace Satchel.Simulation;

/// <summary>
/// The LP bound, which no policy beats in expectation (Lyu and Cheung's Lemma 2.1). The planner knows each period's demand and
/// market, and where the market is a table of requests, what each of them would give on every arm.
/// </summary>
internal sealed class Optimum
{
    private readonly Scenario _scenario;
    private readonly Cases _cases;

    // Each market that some period has, with its demand, its cases, and by entry what a unit earns and uses in it.
    private readonly OrderedDictionary<Market, Phase> _phases = new(ReferenceEqualityComparer.Instance);

    // Where budgets refill, each run of periods that is served alike, in order.
    private readonly OrderedDictionary<WindowedAllocation.Leg, Phase> _legs = [];

    private Optimum(Scenario scenario, bool seesRequests)
    {
        var spec = scenario.Campaign;
        (_scenario, _cases) = (scenario, new Cases(spec.Arms.Count, spec.Budgets.Count + 1));
        Mix = new double[spec.Arms.Count + 1];
        if (spec.Refills)
        {
            (Reward, ShadowPrices) = SolveWindows(seesRequests);
            return;
        }

        for (int period = 1; period <= spec.Periods; period++)
        {
            PhaseOf(period).Demand += scenario.Demand[period - 1];
        }

        foreach (var (market, phase) in _phases)
        {
            int first = _cases.Count;
            AddCases(seesRequests && market.Requests is { } requests ? requests : MeansOf(market), phase.Demand);
            phase.Cases = Enumerable.Range(first, _cases.Count - first);
        }

        (Reward, ShadowPrices) = _cases.Count == 1 || scenario.TotalDemand == 0 ? SolveOneMix() : SolveCases();
    }

    /// <summary>The bound itself.</summary>
    public double Reward { get; }

    /// <summary>Each arm's share of the whole demand, with <c>none</c> last.</summary>
    public double[] Mix { get; }

    /// <summary>By resource. Where budgets refill, the mean over the demand.</summary>
    public double[] ShadowPrices { get; }

    public static Optimum Of(Scenario scenario) => new(scenario, seesRequests: true);

    /// <summary>The best that can be done without telling requests apart.</summary>
    public static Optimum Blind(Scenario scenario) => new(scenario, seesRequests: false);

    /// <summary>By period from the first, what a unit of demand earns or uses of an entry.</summary>
    public IEnumerable<double> PerUnit(int entry) => _legs.Count > 0
        ? _legs.SelectMany(leg => Enumerable.Repeat(leg.Value.PerUnit[entry], leg.Key.Periods))
        : Enumerable.Range(1, _scenario.Campaign.Periods).Select(period => PhaseOf(period).PerUnit[entry]);

    private Phase PhaseOf(int period)
    {
        var market = _scenario.Market.In(period);
        return _phases.TryGetValue(market, out var phase) ? phase : _phases[market] = new Phase(_cases.Entries);
    }

    private Cases MeansOf(Market market)
    {
        double[] cells = new double[_cases.Arms * _cases.Entries];
        for (int arm = 0; arm < _cases.Arms; arm++)
        {
            if (!_scenario.Campaign.Arms[arm].Paused)
            {
                market.Mean(arm, cells.AsSpan(arm * _cases.Entries, _cases.Entries));
            }
        }

        foreach (var (cell, mean) in cells.Index())
        {
            bool mayLose = cell % _cases.Entries == 0 && _scenario.Campaign.Arms[cell / _cases.Entries].MinReward < 0;
            Check.Units(mayLose ? Math.Abs(mean) : mean, "A mean of the market");
        }

        var means = new Cases(_cases.Arms, _cases.Entries);
        means.Add(1, cells);
        return means;
    }

    private void AddCases(Cases alike, double demand)
    {
        for (int index = 0; index < alike.Count; index++)
        {
            _cases.Add(demand / alike.Count, alike.Of(index));
        }
    }

    private (double Reward, double[] Prices) SolveOneMix()
    {
        var spec = _scenario.Campaign;
        double[] table = new double[_cases.Arms * _cases.Entries];
        for (int arm = 0; arm < _cases.Arms; arm++)
        {
            for (int entry = 0; entry < _cases.Entries && !spec.Arms[arm].Paused; entry++)
            {
                table[(entry * _cases.Arms) + arm] = _cases.Of(0, arm)[entry];
            }
        }

        double demand = _scenario.TotalDemand;
        var solver = new MixSolver(_cases.Arms, _cases.Entries - 1);
        double[] capacity = [.. spec.Budgets.Select(budget => demand > 0 ? (double)budget.Amount / demand : 1e100)];
        double perUnit = solver.Solve(table, capacity);
        solver.Mix.CopyTo(Mix);
        for (int arm = 0; arm < _cases.Arms; arm++)
        {
            PhaseOf(1).Serve(Mix[arm], _cases.Of(0, arm));
        }

        return (demand * perUnit, solver.Prices.ToArray());
    }

    private (double Reward, double[] Prices) SolveCases()
    {
        var allocation = Allocation.Within(_scenario.Campaign, _cases);
        double demand = _scenario.TotalDemand;
        foreach (var phase in _phases.Values.Where(phase => phase.Demand > 0))
        {
            foreach (int index in phase.Cases)
            {
                foreach (var (arm, share) in allocation.MixOf(index))
                {
                    phase.Serve(share * _cases.Units(index) / phase.Demand, _cases.Of(index, arm));
                    Mix[arm] += share * _cases.Units(index) / demand;
                }
            }
        }

        Mix[^1] = Math.Max(0, 1 - Mix.Sum());
        return (allocation.Reward, allocation.Prices);
    }

    private (double Reward, double[] Prices) SolveWindows(bool seesRequests)
    {
        var means = new Dictionary<Market, Cases>(ReferenceEqualityComparer.Instance);
        var allocation = new WindowedAllocation(_scenario, market => seesRequests && market.Requests is { } requests
            ? requests
            : means.GetValueOrDefault(market) ?? (means[market] = MeansOf(market)));
        double demand = Math.Max(_scenario.TotalDemand, double.Epsilon);
        foreach (var leg in allocation.Legs)
        {
            _legs[leg] = new Phase(_cases.Entries);
        }

        foreach (var (leg, index, arm, share) in allocation.Served())
        {
            _legs[leg].Serve(share, leg.Cases.Of(index, arm));
            Mix[arm] += share * leg.Demand / demand;
        }

        // The solver stops a hair inside its limits.
        Mix[^1] = 1 - Mix.Sum() is > 1e-6 and var unserved ? unserved : 0;
        double Price(int resource) => allocation.Legs.Sum(leg => leg.Demand * leg.Prices[resource]) / demand;
        return (allocation.Reward, [.. Enumerable.Range(0, _cases.Entries - 1).Select(Price)]);
    }

    private sealed class Phase(int entries)
    {
        public double Demand { get; set; }

        public IEnumerable<int> Cases { get; set; } = [];

        public double[] PerUnit { get; } = new double[entries];

        public void Serve(double share, ReadOnlySpan<double> cells)
        {
            for (int entry = 0; entry < cells.Length; entry++)
            {
                PerUnit[entry] += share * cells[entry];
            }
        }
    }
}
