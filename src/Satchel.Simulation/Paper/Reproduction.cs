namespace Satchel.Simulation.Paper;

/// <summary>All the experiments of Lyu and Cheung (2023), run through the same campaign and policies that run live.</summary>
internal sealed class Reproduction
{
    private readonly Bench _bench = new();

    private Reproduction(PaperSize size)
    {
        SampledInstance[] instances = [.. Enumerable.Range(1, PaperSize.Instances).Select(number => new SampledInstance(number))];
        Size = size;
        AdviceError = new(size, instances);
        Groups = [.. instances.Take(2).Select(instance => new Group(_bench, size, instance))];
        Ranking = new(_bench, size, instances);
        NoAdvice = new(_bench, size);
        WrongAdvice = new(_bench, size);
        ImprovingAdvice = new(_bench, size);
        Coverage = new(size, instances[0].Market);
    }

    public PaperSize Size { get; }

    public AdviceError AdviceError { get; }

    public IReadOnlyList<Group> Groups { get; }

    public Ranking Ranking { get; }

    public NoAdvice NoAdvice { get; }

    public WrongAdvice WrongAdvice { get; }

    public ImprovingAdvice ImprovingAdvice { get; }

    public Coverage Coverage { get; }

    /// <summary>In the paper's order, and then what it leaves open.</summary>
    public IReadOnlyList<Claim> Claims => field ??=
    [
        NobodyBeatsTheOptimum(),
        .. NoAdvice.Claims(),
        WrongAdvice.Claim(),
        ImprovingAdvice.LowerBound(),
        Coverage.Claim(),
        ImprovingAdvice.UpperBound(),
        AdviceError.Claim(),
        .. Groups.Select(group => group.Claim()),
        .. Ranking.Claims(),
    ];

    public static Reproduction Run(PaperSize size, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var reproduction = new Reproduction(size);
        reproduction._bench.Run(progress, cancellation);
        return reproduction;
    }

    private Claim NobodyBeatsTheOptimum() => new(
        "Lemma 2.1",
        "No policy earns more than the optimum, in expectation.",
        "simulations have a mean reward that is at most three standard errors above the optimum",
        [.. _bench.Trials.Select(trial => trial.Regret.Mean >= (-3 * trial.Regret.StdErr) - (1e-9 * trial.Result.Optimum))]);
}
