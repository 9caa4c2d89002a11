namespace Satchel.Tests.Policies;

/// <summary>
/// Plays a campaign against three noisy arms, and keeps every period's totals in the papers' units for a test's own model.
/// Real units differ from those on purpose: a reward is at most 10, a use at most 2 or 5, and demand at most 4.
/// </summary>
internal sealed class BaselineRig(CampaignSpec spec)
{
    public const int Periods = 1500;

    /// <summary>In the papers' units.</summary>
    public static readonly double[] Budgets = [300, 450];

    public static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;
    public static readonly CampaignOptions Unguarded = new() { Unguarded = true };

    private static readonly double[][] Means = [[0.9, 0.9, 0.3], [0.7, 0.3, 0.8], [0.3, 0.1, 0.1], [0.8, 0.2, 0.2]];

    private readonly Random _random = new(7);

    public BaselineRig(PolicySpec policy)
        : this(Spec(policy))
    {
    }

    public Campaign Campaign { get; set; } = new(spec, Now, Unguarded);

    /// <summary>A period's arm, or -1; its demand over q̄; and its reward and two uses.</summary>
    public List<(int Arm, double Demand, double[] Totals)> Seen { get; } = [];

    public static CampaignSpec Spec(PolicySpec policy) =>
        new("rig", Periods, [("a", 300 * 4 * 2), ("b", 450 * 4 * 5)], [NewArm(0), NewArm(1), NewArm(2)])
        {
            Policy = policy,
            Forecast = "mean",
            Demand = new() { Max = 4 },
        };

    public static Arm NewArm(int index) => new($"{index}", 10, [("a", 2), ("b", 5)]);

    /// <summary>An arm's samples of an entry, from the latest periods.</summary>
    public double[] Samples(int arm, int entry, int window = Periods) =>
        [.. Seen.TakeLast(window).Where(seen => seen.Arm == arm && seen.Demand > 0).Select(seen => seen.Totals[entry])];

    /// <summary>Decides a period, lets a test look before the outcome is known, and then reports it.</summary>
    public void Play(Action<int> inspect = null)
    {
        var decision = Campaign.Decide(Now);
        int arm = decision.Arm == Arm.None ? -1 : decision.Arm[0] - '0';
        inspect?.Invoke(arm);

        double demand = _random.Next(10) == 0 ? 0 : 2 + (2 * _random.NextDouble());
        double[] totals = [.. Means[Math.Max(arm, 0)].Select(mean => arm < 0 ? 0 : Noisy(mean) * demand / 4)];
        var outcome = new Outcome
        {
            Demand = demand,
            Reward = (decimal)(totals[0] * 4 * 10),
            Used = arm < 0 ? [] : [("a", (decimal)(totals[1] * 4 * 2)), ("b", (decimal)(totals[2] * 4 * 5))],
        };
        Seen.Add((arm, demand / 4, totals));
        Campaign.Record(Now, decision.Id, outcome);
    }

    public int[] PlayArms(int periods)
    {
        for (int period = 0; period < periods; period++)
        {
            Play();
        }

        return [.. Seen.TakeLast(periods).Select(period => period.Arm)];
    }

    private double Noisy(double mean) => mean + (0.2 * (_random.NextDouble() - 0.5));
}
