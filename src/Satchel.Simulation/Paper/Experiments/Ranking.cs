namespace Satchel.Simulation.Paper;

/// <summary>What the paper leaves open: whether its ranking stands on other instances, and at other values of δ.</summary>
internal sealed class Ranking
{
    private readonly IReadOnlyList<SampledInstance> _instances;
    private readonly PaperSize _size;
    private readonly Dictionary<(string Policy, int Instance, double L), Trial> _trials = [];

    public Ranking(Bench bench, PaperSize size, IReadOnlyList<SampledInstance> instances)
    {
        (_size, _instances) = (size, instances);
        Widths = [0.1, 0.3, 1, 3, UsualWidth];
        foreach (var instance in instances)
        {
            foreach (string policy in Contenders.All)
            {
                var usual = Add(instance, new(policy), size.Runs);
                foreach (double width in Widths)
                {
                    // SW-UCB has no δ, so the same runs stand at every width.
                    _trials[(policy, instance.Number, width)] = width == UsualWidth || policy == Contenders.SwUcb
                        ? usual
                        : Add(instance, new(policy, ("delta", Math.Exp(-width))), (size.Runs + 1) / 2);
                }
            }
        }

        Trial Add(SampledInstance instance, PolicySpec policy, int runs) =>
            bench.Add(size.Horizon, runs, () => instance.Over(size.Horizon).PlayedBy(policy));
    }

    /// <summary>The values of L = ln(1/δ), which sets the width of the confidence bounds.</summary>
    public IReadOnlyList<double> Widths { get; }

    /// <summary>L at the default δ = 1/T.</summary>
    public double UsualWidth => Math.Log(_size.Horizon);

    private int[] Numbers => [.. _instances.Select(instance => instance.Number)];

    public Curve LossByInstance(string policy) =>
        Curve.Of(Contenders.Title(policy), Numbers, instance => Loss(_trials[(policy, instance, UsualWidth)]));

    /// <summary>The mean over instances, whose spread gives the standard error.</summary>
    public Curve LossByWidth(string policy) => Curve.Of(
        Contenders.Title(policy),
        Widths,
        width => Measure.Of([.. Numbers.Select(instance => Loss(_trials[(policy, instance, width)]).Mean)]));

    /// <summary>On how many instances the policy has the lowest regret.</summary>
    public int Wins(string policy, double width) => Numbers.Count(instance => Lowest(instance, width) == policy);

    /// <summary>On how many instances any of the policy's runs passed a budget, at δ = 1/T.</summary>
    public int RanOut(string policy) => Numbers.Count(instance => StoppedAt(policy, instance) < _size.Horizon);

    public IEnumerable<Claim> Claims() =>
    [
        SpendsSlowly(Contenders.Pdb),
        SpendsSlowly(Contenders.SwUcb),
        new("Figure 4", "AD-UCB is aggressive.", "instances have it run out of a budget, and sooner than OA-UCB",
            [.. Numbers.Select(instance => StoppedAt(Contenders.AdUcb, instance) < StoppedAt(Contenders.OaUcb, instance))]),
        new("Left open", "OA-UCB has the lowest regret on other instances too.", "instances have OA-UCB lowest at δ = 1/T",
            [.. Numbers.Select(instance => Lowest(instance, UsualWidth) == Contenders.OaUcb)]),
        new("Left open", "OA-UCB has the lowest regret at other values of δ too.",
            "pairs of an instance and a larger δ have OA-UCB lowest",
            [.. Widths.SkipLast(1).SelectMany(width => Numbers.Select(instance => Lowest(instance, width) == Contenders.OaUcb))]),
    ];

    private static Measure Loss(Trial trial) => trial.Regret.Over(trial.Result.Optimum / 100);

    /// <summary>A tie does not count for OA-UCB.</summary>
    private string? Lowest(int instance, double width) =>
        Contenders.All.Reverse().MinBy(policy => _trials[(policy, instance, width)].Regret.Mean);

    private Claim SpendsSlowly(string policy) => new(
        "Figure 4",
        $"{Contenders.Title(policy)} is conservative.",
        "instances have it spend its most used budget more slowly than OA-UCB",
        [.. Numbers.Select(instance => Pace(policy, instance) < Pace(Contenders.OaUcb, instance))]);

    private double StoppedAt(string policy, int instance) => _trials[(policy, instance, UsualWidth)].Result.StoppedAt;

    private double Pace(string policy, int instance) =>
        _trials[(policy, instance, UsualWidth)].Result.Each.Average(run => (double)run.Used.Max() / Math.Max(1, run.StoppedAt));
}
