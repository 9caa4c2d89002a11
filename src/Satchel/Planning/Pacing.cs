using Satchel.Policies;

namespace Satchel.Planning;

/// <summary>
/// Where a tide moves every arm, the budgets should not be spread evenly over demand. This solves the LP over a sample of the
/// periods to come, and tells what the present one gets. It generates columns: each is a rule for all periods, the best at some
/// prices, and the small LP mixes rules as it would mix arms.
/// </summary>
internal sealed class Pacing(int arms, int resources)
{
    /// <summary>A week of hours.</summary>
    private const int MostSamples = 168;

    private const int Rules = 16;
    private const double Tolerance = 1e-4, Plenty = 1e100;

    private readonly MixSolver _master = new(Rules, resources);
    private readonly double[] _weights = new double[MostSamples], _tides = new double[MostSamples * (resources + 1)];
    private readonly double[] _average = new double[resources + 1], _surplus = new double[arms];

    // By entry and rule, what it gives for each unit of all the demand to come; and by rule, the arm that it plays now.
    private readonly double[] _rules = new double[Rules * (resources + 1)];
    private readonly int[] _playsNow = new int[Rules];
    private readonly double[] _even = new double[resources];
    private int _samples;

    /// <summary>By resource, what one more unit would earn over the periods to come.</summary>
    public ReadOnlySpan<double> Prices => _master.Prices;

    public static bool IsNeeded(Situation situation)
    {
        bool moves = false;
        for (int entry = 0; entry <= situation.Resources; entry++)
        {
            moves |= !situation.Chronicle.ClimateOf(entry).Tide.IsFlat;
        }

        return moves && situation.Resources > 0;
    }

    /// <summary>
    /// Turns each resource's capacity for a unit of demand into the capacity for now, in the table's own terms.
    /// </summary>
    public void Apportion(Situation situation, ReadOnlySpan<double> table, Span<double> capacity, MixSolver solver)
    {
        int last = 0, soonest = int.MaxValue;
        for (int resource = 0; resource < resources; resource++)
        {
            last = Math.Max(last, situation.Until(resource));
            foreach (var account in situation.Accounts[resource])
            {
                soonest = Math.Min(soonest, account.At(situation.Period).Last);
            }
        }

        // However good the hour, a short window inside the long one has to last too.
        Span<double> most = stackalloc double[resources];
        most.Fill(Plenty);
        if (soonest < last)
        {
            Short(situation, soonest, most);
            Apportion(situation, table, most, solver, soonest);
        }

        Apportion(situation, table, capacity, solver, last);
        for (int resource = 0; resource < resources; resource++)
        {
            capacity[resource] = Math.Min(capacity[resource], most[resource]);
        }
    }

    /// <summary>Lowers each capacity to what the windows that end with some period have left.</summary>
    private static void Short(Situation situation, int last, Span<double> capacity)
    {
        double demand = Math.Max(1e-9, situation.DemandUpTo(last).Mean);
        for (int resource = 0; resource < capacity.Length; resource++)
        {
            foreach (var account in situation.Accounts[resource])
            {
                if (account.At(situation.Period) is var balance && balance.Last == last)
                {
                    capacity[resource] = Math.Min(capacity[resource], situation.LeftIn(balance, resource) / demand);
                }
            }
        }
    }

    private void Apportion(Situation situation, ReadOnlySpan<double> table, Span<double> capacity, MixSolver solver, int last)
    {
        Sample(situation, last);
        Array.Clear(_rules);
        for (int resource = 0; resource < resources; resource++)
        {
            _even[resource] = capacity[resource] / _average[resource + 1];
        }

        // The first rule plays the same mix throughout, so the answer is never worse than an even pace.
        solver.Solve(table, _even);
        for (int entry = 0; entry <= resources; entry++)
        {
            for (int arm = 0; arm < arms; arm++)
            {
                _rules[entry * Rules] += solver.Mix[arm] * table[(entry * arms) + arm] * _average[entry];
            }
        }

        int count = 1;
        double value = _master.Solve(_rules, capacity);
        while (count < Rules && AddRule(count, table) > _master.DemandPrice + (Tolerance * value))
        {
            count++;
            value = _master.Solve(_rules, capacity);
        }

        for (int resource = 0; resource < resources; resource++)
        {
            capacity[resource] = UseNow(resource + 1, count, table, capacity[resource]);
        }
    }

    /// <summary>The present period, and others at a stride that meets every hour and weekday alike.</summary>
    private void Sample(Situation situation, int last)
    {
        int now = situation.Period, later = last - now, stride = Lookahead.Stride((later + MostSamples - 2) / (MostSamples - 1));
        _samples = 1 + (later > 0 ? later / stride : 0);
        double sum = 0;
        for (int sample = 0; sample < _samples; sample++)
        {
            int period = now + (sample * stride);
            sum += _weights[sample] = sample > 0 ? situation.DemandIn(period, period) + 1e-12 : 0;
            for (int entry = 0; entry <= resources; entry++)
            {
                var tide = situation.Chronicle.ClimateOf(entry).Tide;
                _tides[(sample * (resources + 1)) + entry] = tide.Season(period) * tide.Trend(period) / tide.Trend(now);
            }
        }

        double first = sum > 0 ? Math.Min(1, situation.Outlook.Next.Mean / Math.Max(1e-300, situation.DemandUpTo(last).Mean)) : 1;
        Array.Clear(_average);
        for (int sample = 0; sample < _samples; sample++)
        {
            _weights[sample] = sample > 0 ? (1 - first) * _weights[sample] / sum : first;
            for (int entry = 0; entry <= resources; entry++)
            {
                _average[entry] += _weights[sample] * _tides[(sample * (resources + 1)) + entry];
            }
        }
    }

    /// <summary>Writes the rule that is best at the present prices, and returns its surplus.</summary>
    private double AddRule(int rule, ReadOnlySpan<double> table)
    {
        for (int sample = 0; sample < _samples; sample++)
        {
            var tides = _tides.AsSpan(sample * (resources + 1), resources + 1);
            int best = BestArm(table, tides);
            _playsNow[rule] = sample == 0 ? best : _playsNow[rule];
            for (int entry = 0; entry <= resources && best != Terms.None; entry++)
            {
                _rules[(entry * Rules) + rule] += _weights[sample] * tides[entry] * table[(entry * arms) + best];
            }
        }

        return _master.Surplus(_rules, rule);
    }

    private int BestArm(ReadOnlySpan<double> table, ReadOnlySpan<double> tides)
    {
        Array.Clear(_surplus);
        for (int entry = 0; entry <= resources; entry++)
        {
            double worth = tides[entry] * (entry == 0 ? 1 : -_master.Prices[entry - 1]);
            for (int arm = 0; arm < arms && worth != 0; arm++)
            {
                _surplus[arm] += worth * table[(entry * arms) + arm];
            }
        }

        int best = 0;
        for (int arm = 1; arm < arms; arm++)
        {
            best = _surplus[arm] > _surplus[best] ? arm : best;
        }

        return _surplus[best] > 0 ? best : Terms.None;
    }

    /// <summary>What the mix of rules uses now, and an even part of what it leaves unused.</summary>
    private double UseNow(int entry, int count, ReadOnlySpan<double> table, double capacity)
    {
        double now = _master.Mix[0] * _rules[entry * Rules] / _average[entry], spare = capacity;
        for (int rule = 0; rule < count; rule++)
        {
            now += rule > 0 && _playsNow[rule] != Terms.None ? _master.Mix[rule] * table[(entry * arms) + _playsNow[rule]] : 0;
            spare -= _master.Mix[rule] * _rules[(entry * Rules) + rule];
        }

        return now + (spare > 1e-9 * capacity ? spare / _average[entry] : 0);
    }
}
