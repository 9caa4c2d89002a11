using Satchel.Numerics;

namespace Satchel.Simulation;

/// <summary>Where demand meets a decision: serves units from the market within the allowance, and writes the outcome.</summary>
internal sealed class Fulfilment(Scenario scenario, Terms terms, SeededRandom random)
{
    private readonly double[] _allowance = new double[terms.Resources.Length], _own = new double[terms.Resources.Length];
    private readonly double[] _spare = new double[terms.Entries], _sum = new double[terms.Entries];
    private readonly double[][] _totals = [.. terms.Arms.Select(_ => new double[terms.Entries])];
    private readonly List<(int Arm, double Units)> _visits = [];

    // Under per-period noise, the requests of a period share one draw for each arm.
    private readonly Dictionary<int, Outcome> _periodDraws = [];
    private readonly Arrivals _arrivals = new(scenario.Campaign, random);
    private Market _market = scenario.Market;
    private IRequests? _requests;

    private bool Capped => scenario.Stopping == Stopping.Cap;

    public void OpenPeriod(int period)
    {
        _market = scenario.Market.In(period);
        _requests = _arrivals.In(_market);
        _periodDraws.Clear();
    }

    /// <summary>Lets the next request arrive, and tells what the campaign may know of it.</summary>
    public FeatureValues NextRequest() => _requests is null ? [] : _arrivals.Declared(_requests.Next());

    public Outcome ServeRequest(Decision decision, PeriodTrace trace)
    {
        int arm = terms.IndexOfArm(decision.Arm!);
        if (scenario.Noise == Noise.PerUnit || !_periodDraws.TryGetValue(arm, out var outcome))
        {
            DrawRequest(arm);
            outcome = new Outcome { Reward = ToReward(_totals[arm][0]), Used = Used(arm, decision, already: null) };
            if (scenario.Noise == Noise.PerPeriod)
            {
                _periodDraws[arm] = outcome;
            }
        }

        Note(trace, arm, 1, outcome.Reward!.Value, outcome.Used);
        return outcome;
    }

    public Outcome ServePeriod(Decision decision, PeriodTrace trace)
    {
        if (decision.Reason is not null)
        {
            return new Outcome { Demand = trace.Demand };
        }

        Allot(decision, trace.Demand);
        Array.Clear(_sum);
        foreach (var (arm, units) in _visits)
        {
            Draw(arm, units, _totals[arm]);
            AddTo(_sum, _totals[arm], 1);
        }

        var parts = new ArmOutcome[_visits.Count];
        for (int resource = 0; resource < _allowance.Length; resource++)
        {
            _allowance[resource] = Capped ? (double)decision.Allowance[terms.Resources[resource]] : double.PositiveInfinity;
        }

        for (int i = 0; i < parts.Length; i++)
        {
            int arm = _visits[i].Arm;
            double served = CutToAllowance(arm, _visits[i].Units);
            parts[i] = new ArmOutcome(terms.Arms[arm].Name, served, ToReward(_totals[arm][0]), Used(arm, decision, trace.Used));
            Note(trace, arm, served, parts[i].Reward, parts[i].Used);
        }

        return decision.Shares is not null
            ? new Outcome { Demand = trace.Demand, Arms = parts }
            : new Outcome { Demand = trace.Demand, Served = parts[0].Served, Reward = parts[0].Reward, Used = parts[0].Used };
    }

    private static decimal ToReward(double total) => total < 0 ? -ToAmount(-total) : ToAmount(total);

    private static decimal ToAmount(double total) => double.IsInteger(total) && total is >= 0 and <= (double)Limits.Amount
        ? (long)total
        : Check.Amount((decimal)Check.Units(total, "A simulated total"), "A simulated total");

    private static void AddTo(Span<double> sum, ReadOnlySpan<double> terms, double factor)
    {
        for (int entry = 0; entry < sum.Length; entry++)
        {
            sum[entry] += factor * terms[entry];
        }
    }

    /// <summary>
    /// Divides the demand among the arms. Whole units stay whole, by systematic rounding, which keeps each share's mean.
    /// </summary>
    private void Allot(Decision decision, double demand)
    {
        _visits.Clear();
        if (decision.Shares is null)
        {
            _visits.Add((terms.IndexOfArm(decision.Arm!), demand));
            return;
        }

        bool whole = scenario.Noise == Noise.PerUnit && double.IsInteger(demand);
        double offset = random.NextDouble(), shares = 0, allotted = 0;
        foreach (var (name, share) in decision.Shares)
        {
            shares += share;
            double upTo = Math.Min(demand, whole ? Math.Floor((shares * demand) + offset) : shares * demand);
            if (name != Arm.None && upTo > allotted)
            {
                _visits.Add((terms.IndexOfArm(name), upTo - allotted));
            }

            allotted = upTo;
        }
    }

    private void DrawRequest(int arm)
    {
        if (_requests is null)
        {
            Draw(arm, 1, _totals[arm]);
        }
        else
        {
            _requests.Serve(arm, _totals[arm]);
        }
    }

    /// <summary>A fraction of a unit is drawn whole and scaled; so is a whole period under per-period noise.</summary>
    private void Draw(int arm, double units, double[] totals)
    {
        double whole = scenario.Noise == Noise.PerUnit ? Math.Floor(units) : 0;
        Array.Clear(totals);
        if (whole > 0)
        {
            _market.Draw(arm, whole, random, totals);
        }

        if (units > whole)
        {
            Array.Clear(_spare);
            _market.Draw(arm, 1, random, _spare);
            AddTo(totals, _spare, units - whole);
        }
    }

    /// <summary>
    /// Arms share the allowance as if their traffic were mixed: each keeps the same part, and passes on what it leaves.
    /// </summary>
    private double CutToAllowance(int arm, double units)
    {
        double[] totals = _totals[arm];
        double part = Market.PartWithin(_allowance, _sum);
        AddTo(_sum, totals, -1);
        if (part < 1)
        {
            for (int resource = 0; resource < _own.Length; resource++)
            {
                _own[resource] = Math.Max(0, _allowance[resource] - (part * _sum[resource + 1]));
            }

            bool inWholeUnits = scenario.Noise == Noise.PerUnit && double.IsInteger(units);
            units = inWholeUnits ? _market.Cut(arm, units, _own, random, totals) : Market.CutEvenly(units, _own, totals);
        }

        for (int resource = 0; resource < _allowance.Length; resource++)
        {
            _allowance[resource] = Math.Max(0, _allowance[resource] - totals[resource + 1]);
        }

        return units;
    }

    /// <summary>The arm's use as exact amounts. Rounding must not carry it past what is left of the allowance.</summary>
    private Amounts Used(int arm, Decision decision, decimal[]? already)
    {
        var used = new (string, decimal)[terms.Resources.Length];
        for (int resource = 0; resource < used.Length; resource++)
        {
            string name = terms.Resources[resource];
            decimal amount = ToAmount(_totals[arm][resource + 1]);
            used[resource] = (name, Capped ? Math.Min(amount, decision.Allowance[name] - (already?[resource] ?? 0)) : amount);
        }

        return new Amounts(used);
    }

    private static void Note(PeriodTrace trace, int arm, double served, decimal reward, Amounts used)
    {
        trace.Served[arm] += served;
        trace.Reward += reward;
        for (int resource = 0; resource < used.Count; resource++)
        {
            trace.Used[resource] += used.Items[resource].Amount;
        }
    }
}
