namespace Satchel.Simulation.Paper;

/// <summary>Figures 2 to 4: the four policies on one sampled instance, over a range of horizons.</summary>
internal sealed class Group
{
    private readonly PaperSize _size;
    private readonly Dictionary<(string Policy, int Periods), Trial> _trials = [];
    private readonly Dictionary<string, CourseRecorder> _recorders = [];

    public Group(Bench bench, PaperSize size, SampledInstance instance)
    {
        (_size, Number) = (size, instance.Number);
        foreach (string policy in Contenders.All)
        {
            _recorders[policy] = new(instance.Over(size.Horizon).Campaign, size.Runs);
            foreach (int periods in size.Horizons)
            {
                var recorder = periods == size.Horizon ? _recorders[policy] : null;
                _trials[(policy, periods)] =
                    bench.Add(periods, size.Runs, () => instance.Over(periods).PlayedBy(new(policy)), recorder);
            }
        }
    }

    public int Number { get; }

    public Curve RegretOf(string policy) =>
        Curve.Of(Contenders.Title(policy), _size.Horizons, periods => _trials[(policy, periods)].Regret);

    /// <summary>At the horizon of Figure 4.</summary>
    public SimulationResult ResultOf(string policy) => _trials[(policy, _size.Horizon)].Result;

    /// <inheritdoc cref="ResultOf"/>
    public Course CourseOf(string policy) => _recorders[policy].Mean();

    public Claim Claim() => new(
        $"Figure {Number + 1}",
        $"OA-UCB has the lowest regret in group {Number}.",
        "horizons have OA-UCB's mean regret below that of all three baselines",
        [.. _size.Horizons.Select(periods => LowestAt(periods) == Contenders.OaUcb)]);

    private string? LowestAt(int periods) => Contenders.All.Reverse().MinBy(policy => _trials[(policy, periods)].Regret.Mean);
}
