using System.Text.Json;

namespace Satchel.Json;

/// <summary>A part of an outcome, as callers send it.</summary>
internal static class PartJson
{
    private static readonly string[] Known = ["id", "demand", "served", "reward", "used", "arms", "more", "failed", "revision"];

    public static void Write(Utf8JsonWriter json, PartRequest part)
    {
        json.WriteStartObject();
        json.WriteString("id", part.Id);
        json.WriteIfSet("demand", part.Demand);
        WriteTotals(json, part.Served, part.Reward, part.Used);
        if (part.Arms is { } arms)
        {
            json.WriteMap("arms", arms.Select(arm => KeyValuePair.Create(arm.Arm, arm)), (map, arm) => Write(map, arm, null));
        }

        json.WriteIfTrue("more", part.More);
        json.WriteIfTrue("failed", part.Failed);
        if (part.Revision is { } revision)
        {
            json.WriteNumber("revision", revision);
        }

        json.WriteEndObject();
    }

    /// <summary>Outside a part, an arm's totals have no key to stand under, so they name their arm.</summary>
    public static void Write(Utf8JsonWriter json, ArmPart arm) => Write(json, arm, arm.Arm);

    /// <summary>A part that names its decision, as an item of a list does.</summary>
    public static PartRequest Read(Field item)
    {
        var fields = item.Object(Known);
        return Read(fields, fields.Required("id").Text());
    }

    /// <summary>A part of a decision that the caller named elsewhere.</summary>
    public static PartRequest Read(Field body, string id) => Read(OutcomeReader.OfDecision(body.Object(Known), id), id);

    public static ArmPart ReadArm(Field row)
    {
        var fields = row.Object(["arm", .. OutcomeReader.KnownInArm]);
        return ReadArm(fields.Required("arm").Text(), fields);
    }

    private static PartRequest Read(Fields fields, string id) => new(id)
    {
        Demand = fields["demand"]?.Units(),
        Served = fields["served"]?.Units(),
        Reward = fields["reward"]?.Reward(),
        Used = UsedIn(fields),
        Arms = fields["arms"]?.Entries(Limits.Arms + 1)
            .Select(arm => ReadArm(arm.Key, arm.Value.Object(OutcomeReader.KnownInArm))).ToArray(),
        More = fields["more"]?.Truth() ?? false,
        Failed = fields["failed"]?.Truth() ?? false,
        Revision = fields["revision"]?.Whole(0, long.MaxValue),
    };

    private static ArmPart ReadArm(string arm, Fields fields) =>
        new(arm) { Served = fields["served"]?.Units(), Reward = fields["reward"]?.Reward(), Used = UsedIn(fields) };

    private static Amounts? UsedIn(Fields fields) => fields["used"] is { } used ? OutcomeReader.ReadAmounts(used) : null;

    private static void Write(Utf8JsonWriter json, ArmPart arm, string? name)
    {
        json.WriteStartObject();
        json.WriteIfSet("arm", name);
        WriteTotals(json, arm.Served, arm.Reward, arm.Used);
        json.WriteEndObject();
    }

    private static void WriteTotals(Utf8JsonWriter json, double? served, decimal? reward, Amounts? used)
    {
        OutcomeJson.WriteTotals(json, served, reward, used: []);
        if (used is not null)
        {
            json.WriteAmounts("used", used);
        }
    }
}
