namespace Satchel.Json;

/// <summary>
/// Reads an outcome that a caller wrote. What depends on the campaign, such as its arms, is for the campaign to check.
/// </summary>
internal static class OutcomeReader
{
    private static readonly string[] Known = ["id", "demand", "served", "reward", "used", "arms", "revision"];
    public static readonly string[] KnownInArm = ["served", "reward", "used"];

    /// <summary>The outcome of a decision that the caller named elsewhere.</summary>
    public static Outcome Read(Field body, string id) => Read(OfDecision(body.Object(Known), id));

    /// <summary>A body may repeat its decision's id, but not give another.</summary>
    public static Fields OfDecision(Fields fields, string id) => fields["id"]?.Text() is { } other && other != id
        ? throw SatchelException.Invalid(
            "id", $"id is '{Check.Printable(other)}', but this is the outcome of '{Check.Printable(id)}'.")
        : fields;

    /// <summary>An item of a batch.</summary>
    public static (string Id, Outcome Outcome) ReadWithId(Field item)
    {
        var fields = item.Object(Known);
        return (fields.Required("id").Text(), Read(fields));
    }

    /// <summary>An outcome whose decision is its caller's business.</summary>
    public static Outcome Read(Field body) => Read(body.Object(Known));

    /// <summary>An arm's totals that stand alone.</summary>
    public static ArmOutcome ReadRow(Field row)
    {
        var fields = row.Object(["arm", .. KnownInArm, "features"]);
        return ReadArm(fields.Required("arm").Text(), fields) with { Features = FeatureJson.Read(fields["features"]) };
    }

    public static Amounts ReadAmounts(Field? amounts) =>
        amounts is { } map ? [.. map.Entries(Limits.Resources).Select(each => (each.Key, each.Value.Amount()))] : [];

    private static Outcome Read(Fields fields) => new()
    {
        Demand = fields["demand"]?.Units(),
        Served = fields["served"]?.Units(),
        Reward = fields["reward"]?.Reward(),
        Used = ReadAmounts(fields["used"]),
        Arms = fields["arms"]?.Entries(Limits.Arms + 1).Select(arm => ReadArm(arm.Key, arm.Value.Object(KnownInArm))).ToArray(),
        Revision = fields["revision"]?.Whole(0, long.MaxValue),
    };

    private static ArmOutcome ReadArm(string arm, Fields fields)
    {
        double served = fields.Required("served").Units();
        var reward = arm == Arm.None ? fields["reward"] : fields.Required("reward");
        return new ArmOutcome(arm, served, reward?.Reward() ?? 0, ReadAmounts(fields["used"]));
    }
}
