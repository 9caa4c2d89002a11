namespace Satchel.Simulation.Backtests;

/// <summary>What policies would have earned on a log's demand, beside what was earned and what could have been.</summary>
/// <param name="Scenario">The campaign as it was replayed, on the log's demand and rows.</param>
/// <param name="Logged">What really happened.</param>
/// <param name="Optimum">The LP bound on the log's means.</param>
/// <param name="BestArm">The arm that would have earned most alone, served until a budget ran out.</param>
/// <param name="Policies">One for each policy that was asked for.</param>
/// <param name="Arms">What the log shows of each arm.</param>
internal sealed record BacktestResult(
    Scenario Scenario,
    Logged Logged,
    RewardEstimate Optimum,
    (string Name, RewardEstimate Reward) BestArm,
    IReadOnlyList<PolicyReplay> Policies,
    IReadOnlyList<ArmEvidence> Arms)
{
    /// <summary>Whether the log's own requests were replayed. The optimum and the best arm still ignore their features.</summary>
    public bool HasFeatures => Scenario.Campaign.Features.Count > 0;

    /// <summary>Whether the log has lost those who did not buy, so that every estimate is far off.</summary>
    public bool HasOnlySuccesses { get; init; }
}

/// <summary>An expected reward, with the error that comes from the log being a sample and from the number of runs.</summary>
/// <param name="Mean">Its value if the log's means are the truth.</param>
/// <param name="StdErr">Its root mean square error, which counts the bias of choosing arms on the same log.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
internal sealed record RewardEstimate(double Mean, double StdErr, double Low, double High)
{
    public Verdict Against(double other) =>
        Low > other * (1 + 1e-9) ? Verdict.Gain : High < other * (1 - 1e-9) ? Verdict.Loss : Verdict.Unclear;
}

/// <summary>The log's own totals. <paramref name="ByPeriod"/> is its reward in each period.</summary>
internal sealed record Logged(decimal Reward, IReadOnlyDictionary<string, decimal> Used, double[] ByPeriod);

/// <summary>
/// One policy on the log. <paramref name="ByPeriod"/> is its reward and <paramref name="Served"/> goes by arm, as means.
/// </summary>
internal sealed record PolicyReplay(
    SimulationResult Result, RewardEstimate Reward, Verdict Verdict, double[] ByPeriod, double[] Served)
{
    /// <summary>Null for a policy that had no features.</summary>
    public FeatureWorth? Features { get; init; }

    /// <summary>Why the log cannot judge this policy in particular.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The same policy without its features, and what they add to it.</summary>
internal sealed record FeatureWorth(PolicyReplay Without, RewardEstimate Gain, Verdict Verdict);

/// <summary>What the log says of a policy against what was really earned, or of its features.</summary>
internal enum Verdict
{
    /// <summary>What it is compared with lies within its interval.</summary>
    Unclear,

    Gain,
    Loss,

    /// <summary>The log is too thin or too biased to compare them.</summary>
    Unsupported,
}

/// <summary>What a log shows of one arm.</summary>
/// <param name="Name">The arm.</param>
/// <param name="Rows">Its rows that served any demand.</param>
/// <param name="Served">Their units.</param>
/// <param name="Successes">The fewest units that could have earned their reward.</param>
/// <param name="Reward">What one unit earned.</param>
internal sealed record ArmEvidence(string Name, int Rows, double Served, double Successes, RewardEstimate Reward);
