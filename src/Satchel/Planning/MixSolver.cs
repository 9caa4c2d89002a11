namespace Satchel.Planning;

/// <summary>
/// The planning LP: maximise Σ reward·u over mixes u, subject to Σ use·u ≤ capacity for each resource. It allocates nothing after
/// it is built, and is not safe to share between threads.
/// </summary>
/// <remarks>
/// Each row is divided by its capacity, each column by the largest share that its arm could have alone, and the objective by its
/// largest entry. Every number is then in [0, 1] and the optimum is at least 1, so fixed tolerances suit any units.
/// </remarks>
internal sealed class MixSolver(int arms, int resources)
{
    /// <summary>Where all demand is to be served, serving a unit is worth this many times the largest reward or loss.</summary>
    public const double WorthOfServing = 30;

    // A capacity below this counts as none, which keeps its reciprocal finite.
    private const double LeastCapacity = 1e-150;

    private readonly Tableau _tableau = new(resources + 1, arms);
    private readonly double[] _largestShare = new double[arms];
    private readonly double[] _mix = new double[arms + 1];
    private readonly double[] _prices = new double[resources + 1];

    /// <summary>If set, the arms among which as much demand as can be is divided, even at a loss. No other gets any.</summary>
    public bool[]? Serving { get; set; }

    /// <summary>The best shares, with <c>none</c> last.</summary>
    public ReadOnlySpan<double> Mix => _mix;

    /// <summary>The duals: what one more unit of each resource would earn.</summary>
    public ReadOnlySpan<double> Prices => _prices.AsSpan(0, resources);

    /// <summary>The dual of Σ u ≤ 1: what one more unit of demand would earn.</summary>
    public double DemandPrice => _prices[resources];

    /// <summary>Solves the LP and returns its value, the reward for each unit of demand.</summary>
    /// <param name="table">
    /// One row of rewards, then one row of uses for each resource; a column for each arm. No use is negative.
    /// </param>
    /// <param name="capacity">How much of each resource there is for each unit of demand.</param>
    public double Solve(ReadOnlySpan<double> table, ReadOnlySpan<double> capacity)
    {
        double bonus = 0;
        for (int arm = 0; Serving is not null && arm < arms; arm++)
        {
            bonus = Math.Max(bonus, WorthOfServing * Math.Max(Math.Abs(table[arm]), 1e-100));
        }

        double scale = Load(table, capacity, bonus);
        _tableau.Maximise();
        _tableau.Read(_mix.AsSpan(0, arms), _prices);

        double served = 0;
        for (int arm = 0; arm < arms; arm++)
        {
            _mix[arm] *= _largestShare[arm];
            served += _mix[arm];
        }

        _mix[arms] = served < 1 - Tableau.Tolerance ? 1 - served : 0;
        _prices[resources] = (_prices[resources] * scale) - bonus;
        bool anySpent = false;
        for (int i = 0; i < resources; i++)
        {
            anySpent |= capacity[i] < LeastCapacity;
            _prices[i] = capacity[i] < LeastCapacity ? 0 : _prices[i] * scale / capacity[i];
        }

        if (anySpent)
        {
            PriceSpentResources(table, capacity);
        }

        return Math.Max(0, (_tableau.Value * scale) - (bonus * served));
    }

    /// <summary>Fills the tableau with the scaled problem, and returns the objective's scale.</summary>
    private double Load(ReadOnlySpan<double> table, ReadOnlySpan<double> capacity, double bonus)
    {
        Span<double> share = _largestShare;
        share.Fill(1);
        for (int i = 0; i < resources; i++)
        {
            var use = table.Slice((i + 1) * arms, arms);
            var row = _tableau.Row(i);
            double perCapacity = 1 / Math.Max(capacity[i], LeastCapacity);
            for (int arm = 0; arm < use.Length; arm++)
            {
                row[arm] = use[arm] * perCapacity;
                share[arm] = double.MaxNative(share[arm], row[arm]);
            }
        }

        var objective = _tableau.Objective;
        var demand = _tableau.Row(resources);
        double scale = 0;
        for (int arm = 0; arm < share.Length; arm++)
        {
            // An arm that needs a spent resource has no share at all.
            share[arm] = share[arm] > 1e100 ? 0 : 1 / share[arm];
            demand[arm] = share[arm];
            objective[arm] = Serving?[arm] == false ? 0 : (table[arm] + bonus) * share[arm];
            scale = double.MaxNative(scale, objective[arm]);
        }

        for (int i = 0; i < resources; i++)
        {
            _tableau.MultiplyRow(i, resources);
        }

        _tableau.Start(scale > 1e-300 ? 1 / scale : 0);
        return scale;
    }

    /// <summary>A spent resource is worth the most that any arm which needs it would gain for each unit.</summary>
    private void PriceSpentResources(ReadOnlySpan<double> table, ReadOnlySpan<double> capacity)
    {
        for (int spent = 0; spent < resources; spent++)
        {
            for (int arm = 0; arm < arms && capacity[spent] < LeastCapacity; arm++)
            {
                double use = table[((spent + 1) * arms) + arm];
                double gain = Surplus(table, arm) - DemandPrice;
                if (use > 0 && gain > 0)
                {
                    _prices[spent] += gain / use;
                }
            }
        }
    }

    /// <summary>An arm's reward less its use at the current prices.</summary>
    public double Surplus(ReadOnlySpan<double> table, int arm)
    {
        double surplus = table[arm];
        for (int i = 0; i < resources; i++)
        {
            surplus -= _prices[i] * table[((i + 1) * arms) + arm];
        }

        return surplus;
    }
}
