namespace Satchel;

/// <summary>One arm's totals within an outcome. <paramref name="Served"/> is 0 where it is unknown.</summary>
internal readonly record struct OutcomePart(string Arm, double Served, decimal Reward, Amounts Used, bool IsRated = true);

/// <summary>An outcome seen arm by arm with its defaults filled in, whichever way the campaign decides.</summary>
internal readonly struct OutcomeParts(Decision decision, Outcome outcome, bool perRequest)
{
    public double? Demand => perRequest ? 1 : outcome.Demand;

    public int Count => outcome.Arms?.Count ?? 1;

    /// <summary>Whether every reward has come.</summary>
    public bool IsRated => IsRatedIn(decision, outcome);

    public OutcomePart this[int index] => outcome.Arms?[index] is { } part
        ? new OutcomePart(part.Arm, part.Served, part.Reward, part.Used, part.IsRated)
        : new OutcomePart(decision.Arm ?? SoleArm(decision)!, SoleServed, outcome.Reward ?? 0, outcome.Used, IsRated);

    private double SoleServed => outcome.Served ?? (Demand * SoleShare) ?? 0;

    private double SoleShare => decision.Arm is null ? decision.Shares![SoleArm(decision)!] : 1;

    /// <summary>The one arm that a split decision uses beside <c>none</c>, or null if it uses several.</summary>
    public static string? SoleArm(Decision decision) =>
        decision.Shares!.Keys.Where(arm => arm != Arm.None).ToArray() is [var sole] ? sole : null;

    public static bool IsRatedIn(Decision decision, Outcome outcome) =>
        outcome.Arms?.All(arm => arm.IsRated) ?? (outcome.Reward is not null || decision.Reason is not null);

    public IEnumerable<OutcomePart> All()
    {
        var parts = this;
        return Enumerable.Range(0, Count).Select(index => parts[index]);
    }

    public bool Names(string resource) => All().Any(part => part.Used.IndexOf(resource) >= 0);

    public decimal Used(string resource)
    {
        decimal used = 0;
        for (int i = 0; i < Count; i++)
        {
            used += this[i].Used[resource];
        }

        return used;
    }
}
