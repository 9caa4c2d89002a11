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
                RecordedJson.WriteFields(json, recorded);
                break;
            case Lapsed lapsed:
                json.WriteIfSet("until", lapsed.Until);
                break;
            case Forgot forgot:
                json.WriteString("arm", forgot.Arm);
                json.WriteNumber("period", forgot.Period);
                break;
            case Expired:
                json.WriteString("id", happened.DecisionId);
                break;
        }

        if (happened.Earlier is { } earlier)
        {
            RecordedJson.Write(json.Named("earlier"), earlier);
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
            "recorded" or "recorded-part" => RecordedJson.Read(json),
            "expired" => new Expired(json.Text("id"), RecordedJson.ReadEarlier(json)),
            "lapsed" => new Lapsed { Until = json.Find("until")?.GetDateTimeOffset() },
            "rewound" => new Rewound(),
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
        Recorded recorded => recorded.Part is null ? "recorded" : "recorded-part",
        Lapsed => "lapsed",
        Planned => "planned",
        Expired => "expired",
        Advised => happened.Format > 1 ? "advised-2" : "advised",
        Forgot => "forgot",
        Rewound => "rewound",
        Amended => happened.Format > 1 ? "amended-2" : "amended",
        _ => happened.Format > 1 ? "created-2" : "created",
    };
}
