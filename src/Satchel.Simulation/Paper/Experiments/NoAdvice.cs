namespace Satchel.Simulation.Paper;

/// <summary>Lemma 3.1: without advice, regret grows in proportion to the horizon on one of two instances.</summary>
internal sealed class NoAdvice
{
    /// <summary>The lemma's bound on regret/T.</summary>
    public const double Bound = 1.0 / 32;

    private const string Advised = "OA-UCB, exact advice";

    private static readonly string[] Policies = [.. Contenders.All, "ucb1"];

    private readonly int[] _horizons;
    private readonly Dictionary<(string Policy, int Periods), Trial[]> _pairs = [];

    public NoAdvice(Bench bench, PaperSize size)
    {
        _horizons = size.LongHorizons;
        foreach (int periods in _horizons)
        {
            AddPair(Advised, periods, runs: 1, instance => instance.WithExactAdvice());
            foreach (string policy in Policies)
            {
                int runs = Contenders.RunsOnFixedOutcomes(policy, size);
                AddPair(policy, periods, runs, instance => instance.PlayedBy(Unadvised(policy, periods)));
            }
        }

        void AddPair(string name, int periods, int runs, Func<Scenario, Scenario> play) => _pairs[(name, periods)] =
        [
            bench.Add(periods, runs, () => play(HardInstances.Lemma31(periods, falls: true))),
            bench.Add(periods, runs, () => play(HardInstances.Lemma31(periods, falls: false))),
        ];
    }

    /// <summary>Regret/T on the worse instance, for OA-UCB when it is told the total demand.</summary>
    public Curve WithAdvice => Worse(Advised, Advised);

    /// <summary>The same for each policy without advice. OA-UCB's forecaster knows only the past, so it is one of them.</summary>
    public IEnumerable<Curve> WithoutAdvice => Policies.Select(
        policy => Worse(policy, policy == Contenders.OaUcb ? "OA-UCB, own forecast" : Contenders.Title(policy)));

    public IEnumerable<Claim> Claims() =>
    [
        new("Lemma 3.1", "Without advice, every policy has regret of at least T/32 on one of two instances.",
            "pairs of a policy and a horizon reach the bound",
            [.. WithoutAdvice.SelectMany(curve => curve.Y).Select(regret => regret.Mean >= Bound)]),
        new("Lemma 3.1", "With exact advice, OA-UCB escapes that bound.",
            "longest horizons have regret below T/32 on both instances",
            [.. WithAdvice.Y.TakeLast(2).Select(regret => regret.Mean < Bound)]),
    ];

    /// <summary>Windows from each instance's own demand would tell SW-UCB which it is in, so both get the first one's.</summary>
    private static PolicySpec Unadvised(string policy, int periods) => policy == Contenders.SwUcb
        ? TrueWindows.Fill(HardInstances.Lemma31(periods, falls: true).PlayedBy(new(policy))).Campaign.Policy
        : new(policy);

    private Curve Worse(string policy, string name) =>
        Curve.Of(name, _horizons, periods => Trial.WorstRegret(_pairs[(policy, periods)]).Over(periods));
}
