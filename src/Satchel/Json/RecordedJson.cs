using System.Text.Json;

namespace Satchel.Json;

/// <summary>An outcome as an event has it, and all that has happened to a decision as events and snapshots have it.</summary>
internal static class RecordedJson
{
    public static void WriteFields(Utf8JsonWriter json, Recorded recorded)
    {
        json.WriteString("id", recorded.DecisionId);
        WriteOutcome(json, recorded.Outcome, recorded.Flags, recorded.Part);
    }

    public static void Write(Utf8JsonWriter json, DecisionRecord record)
    {
        json.WriteStartObject();
        DecisionJson.Write(json.Named("decision"), record.Decision);
        WriteOutcome(json, record.Outcome, record.Flags, record.Part);
        json.WriteBoolean("expired", record.Expired);
        json.WriteList("replaced", record.Replaced, WriteFingerprint);
        json.WriteEndObject();
    }

    public static Recorded Read(JsonElement json) =>
        new(json.Text("id"), OutcomeJson.Read(json.GetProperty("outcome")), ReadFlags(json), ReadEarlier(json))
        {
            Part = ReadPart(json),
        };

    public static DecisionRecord? ReadEarlier(JsonElement json) => json.Find("earlier") is { } record ? ReadRecord(record) : null;

    public static DecisionRecord ReadRecord(JsonElement json) => new(DecisionJson.Read(json.GetProperty("decision")))
    {
        Outcome = json.Find("outcome") is { } outcome ? OutcomeJson.Read(outcome) : null,
        Flags = ReadFlags(json),
        Part = ReadPart(json),
        Expired = json.GetProperty("expired").GetBoolean(),
        Replaced = json.List("replaced", ReadFingerprint),
    };

    private static void WriteOutcome(Utf8JsonWriter json, Outcome? outcome, IReadOnlyList<OutcomeFlag> flags, PartState? part)
    {
        if (outcome is not null)
        {
            OutcomeJson.Write(json.Named("outcome"), outcome);
        }

        // A reader of format 1 refuses a flag that it does not know, but skips a field.
        if (flags.Count > 0)
        {
            json.WriteList("flags", [.. flags.Where(flag => flag <= OutcomeFlag.NoDemand)], WriteFlag);
            json.WriteList("moreFlags", [.. flags.Where(flag => flag > OutcomeFlag.NoDemand)], WriteFlag);
        }

        if (part is not null)
        {
            json.WriteStartObject("part");
            json.WriteIfTrue("awaitsUse", part.AwaitsUse);
            json.WriteIfTrue("failed", part.Failed);
            WriteFingerprint(json.Named("fingerprint"), part.Fingerprint);
            if (part.Revisions.Count > 0)
            {
                json.WriteMap("revisions", part.Revisions, (map, revision) => map.WriteNumberValue(revision));
            }

            json.WriteEndObject();
        }
    }

    private static void WriteFlag(Utf8JsonWriter json, OutcomeFlag flag) => json.WriteStringValue(flag.Word());

    /// <summary>As text, since many readers of JSON round whole numbers this large.</summary>
    private static void WriteFingerprint(Utf8JsonWriter json, long fingerprint) => json.WriteStringValue($"{fingerprint:x16}");

    private static long ReadFingerprint(JsonElement json) => Convert.ToInt64(json.GetString(), 16);

    private static OutcomeFlag[] ReadFlags(JsonElement json) =>
        [.. json.List("flags", ReceiptJson.ReadFlag), .. json.List("moreFlags", ReceiptJson.ReadFlag)];

    private static PartState? ReadPart(JsonElement json) => json.Find("part") is { } part
        ? new PartState(
            part.IsTrue("awaitsUse"),
            ReadFingerprint(part.GetProperty("fingerprint")),
            part.Find("revisions") is null ? new Dictionary<string, long>() : part.Map("revisions", each => each.GetInt64()))
        {
            Failed = part.IsTrue("failed"),
        }
        : null;
}
