using System.Text.Json;

namespace Satchel.Json;

/// <summary>Events as they are stored and exported. Fields may be added; none may be renamed or change its meaning.</summary>
internal static class EventJson
{
    public static void Write(Utf8JsonWriter json, CampaignEvent happened)
    {
        json.WriteStartObject();
        json.WriteNumber("sequence", happened.Sequence);
        json.WriteIfSet("time", happened.Time);
        json.WriteString("type", TypeOf(happened));
        switch (happened)
        {
            case Created created:
                SpecJson.Write(json.Named("campaign"), created.Spec);
                break;
            case Amended amended:
                SpecJson.Write(json.Named("campaign"), amended.Spec);
                break;
            case Advised advised:
                AdviceJson.WriteStored(json, advised.Advice);
                break;
            case Planned planned:
                PlanJson.Write(json.Named("plan"), planned.Plan);
                break;
            case Decided decided:
                DecisionJson.Write(json.Named("decision"), decided.Decision);
                json.WriteIfTrue("anew", decided.Anew);
                json.WriteIfTrue("firstToNamePeriod", decided.FirstToNamePeriod);
                break;
            case Recorded recorded:
                WriteRecorded(json, recorded);
                break;
            case Forgot forgot:
                json.WriteString("arm", forgot.Arm);
                json.WriteNumber("period", forgot.Period);
                break;
            case Expired:
                json.WriteString("id", happened.DecisionId);
                break;
        }

        json.WriteEndObject();
    }

    /// <exception cref="InvalidDataException">The bytes are not an event.</exception>
    public static CampaignEvent Read(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            using var document = JsonDocument.Parse(utf8);
            return Read(document.RootElement);
        }
        catch (Exception error) when (
            error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or SatchelException)
        {
            throw new InvalidDataException($"An event cannot be read: {error.Message}", error);
        }
    }

    public static CampaignEvent Read(JsonElement json)
    {
        CampaignEvent happened = json.Text("type") switch
        {
            "created" or "created-2" => new Created(SpecJson.Read(json.GetProperty("campaign"))),
            "amended" or "amended-2" => new Amended(SpecJson.Read(json.GetProperty("campaign"))),
            "advised" or "advised-2" => new Advised(AdviceJson.ReadStored(json)),
            "planned" => new Planned(PlanJson.Read(json.GetProperty("plan"))),
            "decided" => new Decided(DecisionJson.Read(json.GetProperty("decision")))
            {
                Anew = json.IsTrue("anew"),
                FirstToNamePeriod = json.IsTrue("firstToNamePeriod"),
            },
            "recorded" => ReadRecorded(json),
            "expired" => new Expired(json.Text("id")),
            "forgot" => new Forgot(json.Text("arm"), json.GetProperty("period").GetInt32()),
            var type =>
                throw new InvalidDataException($"The event type '{type}' is unknown. A newer Satchel may have written it."),
        };
        happened.Sequence = json.GetProperty("sequence").GetInt64();
        happened.Time = json.GetProperty("time").GetDateTimeOffset();
        return happened;
    }

    /// <summary>A reader of format 1 would pass over the features of a spec, but it refuses a type that is new to it.</summary>
    public static string TypeOf(CampaignEvent happened) => happened switch
    {
        Decided => "decided",
        Recorded => "recorded",
        Planned => "planned",
        Expired => "expired",
        Advised => happened.Format > 1 ? "advised-2" : "advised",
        Forgot => "forgot",
        Amended => happened.Format > 1 ? "amended-2" : "amended",
        _ => happened.Format > 1 ? "created-2" : "created",
    };

    private static void WriteRecorded(Utf8JsonWriter json, Recorded recorded)
    {
        json.WriteString("id", recorded.DecisionId);
        WriteOutcome(json, recorded.Outcome, recorded.Flags);
        if (recorded.Earlier is { } earlier)
        {
            json.WriteStartObject("earlier");
            DecisionJson.Write(json.Named("decision"), earlier.Decision);
            WriteOutcome(json, earlier.Outcome, earlier.Flags);
            json.WriteBoolean("expired", earlier.Expired);

            // As text, since many readers of JSON round whole numbers this large.
            json.WriteList("replaced", earlier.Replaced, (list, fingerprint) => list.WriteStringValue($"{fingerprint:x16}"));
            json.WriteEndObject();
        }
    }

    private static void WriteOutcome(Utf8JsonWriter json, Outcome? outcome, IReadOnlyList<OutcomeFlag> flags)
    {
        if (outcome is not null)
        {
            OutcomeJson.Write(json.Named("outcome"), outcome);
            json.WriteList("flags", flags, (list, flag) => list.WriteStringValue(flag.Word()));
        }
    }

    private static Recorded ReadRecorded(JsonElement json)
    {
        var earlier = json.Find("earlier") is { } record ? ReadRecord(record) : null;
        return new Recorded(json.Text("id"), OutcomeJson.Read(json.GetProperty("outcome")), ReadFlags(json), earlier);
    }

    private static OutcomeFlag[] ReadFlags(JsonElement json) =>
        json.List("flags", flag => Words.Parse<OutcomeFlag>(flag.GetString()!, "flags"));

    private static DecisionRecord ReadRecord(JsonElement json) =>
        new(DecisionJson.Read(json.GetProperty("decision")))
        {
            Outcome = json.Find("outcome") is { } outcome ? OutcomeJson.Read(outcome) : null,
            Flags = ReadFlags(json),
            Expired = json.GetProperty("expired").GetBoolean(),
            Replaced = json.List("replaced", fingerprint => Convert.ToInt64(fingerprint.GetString(), 16)),
        };
}
