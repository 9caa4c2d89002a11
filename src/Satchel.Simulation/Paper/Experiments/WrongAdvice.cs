namespace Satchel.Simulation.Paper;

/// <summary>Theorem 3.2: advice that is off by ε costs regret in proportion to ε, on one of two instances.</summary>
internal sealed class WrongAdvice
{
    private const string Exact = "OA-UCB, exact advice";

    /// <summary>ε/Q̂.</summary>
    private static readonly double[] Errors = [0.025, 0.05, 0.1, 0.2, 0.3, 0.4];

    private static readonly int[] Signs = [-1, 1];
    private static readonly string[] Policies = [Contenders.OaUcb, Contenders.Pdb, Contenders.AdUcb];

    private readonly Dictionary<(string Policy, double Error), Trial[]> _pairs = [];

    public WrongAdvice(Bench bench, PaperSize size)
    {
        Periods = size.PairHorizon;
        foreach (double error in Errors)
        {
            AddPair(Exact, error, runs: 1, instance => instance.WithExactAdvice());
            foreach (string policy in Policies)
            {
                AddPair(policy, error, Contenders.RunsOnFixedOutcomes(policy, size), instance => instance.PlayedBy(new(policy)));
            }
        }

        void AddPair(string name, double error, int runs, Func<Scenario, Scenario> play) => _pairs[(name, error)] =
            [.. Signs.Select(sign => bench.Add(Periods, runs, () => play(HardInstances.Theorem32(Periods, error, sign))))];
    }

    public int Periods { get; }

    /// <summary>Regret on the worse instance, by ε/Q̂.</summary>
    public IEnumerable<Curve> Regret => Policies.Select(
        policy => Worse(policy, policy == Contenders.OaUcb ? "OA-UCB, wrong advice" : Contenders.Title(policy)));

    /// <summary>What is left when the advice is right: the cost of learning the arms.</summary>
    public Curve WithExactAdvice => Worse(Exact, Exact);

    /// <summary>The bound differs a little between the instances, since it holds Q. This is the larger one.</summary>
    public Curve LowerBound => Curve.Of("Lower bound", Errors, error => new(Bound(error, sign: -1)));

    public Claim Claim() => new(
        "Theorem 3.2",
        "Advice that is off by ε costs any policy at least ε·Σq/(6Q) on one of two instances.",
        "pairs of a policy and an ε reach the bound",
        [.. Policies.SelectMany(policy => Errors.Select(error => ReachesBound(policy, error)))]);

    private bool ReachesBound(string policy, double error) =>
        _pairs[(policy, error)].Zip(Signs).Any(each => each.First.Regret.Mean >= Bound(error, each.Second));

    /// <summary>ε·Σ_(t ≤ T0) q_t / (6Q), where Q̂ = T and the demand up to T0 is T/2.</summary>
    private double Bound(double error, int sign) => error * Periods * (Periods / 2.0) / (6 * Periods * (1 + (sign * error)));

    private Curve Worse(string policy, string name) =>
        Curve.Of(name, Errors, error => Trial.WorstRegret(_pairs[(policy, error)]));
}
