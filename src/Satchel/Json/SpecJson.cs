using System.Globalization;
using System.Text.Json;

namespace Satchel.Json;

/// <summary>A spec as it is stored, with the keys of a campaign file. The reader trusts its input.</summary>
internal static class SpecJson
{
    /// <summary>The spec as a JSON campaign file that names no other file.</summary>
    public static string Text(CampaignSpec spec) => JsonText.Of(spec, Write);

    public static void Write(Utf8JsonWriter json, CampaignSpec spec)
    {
        json.WriteStartObject();
        json.WriteString("name", spec.Name);
        json.WriteNumber("periods", spec.Periods);
        json.WriteIfSet("periodLength", spec.PeriodLength?.ToString());
        WriteTime(json, "start", spec.Start);
        json.WriteString("timezone", spec.Timezone);
        json.WriteString("decide", spec.Decide.Word());
        json.WriteAmounts("budgets", spec.Budgets);
        json.WriteList("arms", spec.Arms, WriteArm);
        WriteDemand(json, spec.Demand);
        json.WriteList("prior", spec.Prior, WriteRow);
        WritePolicy(json, spec.Policy);
        json.WriteString("forecast", spec.Forecast);
        WriteFeedback(json, spec.Feedback);
        json.WriteIfSet("halfLife", spec.HalfLife);
        json.WriteNumber("seed", spec.Seed);
        json.WriteEndObject();
    }

    public static CampaignSpec Read(JsonElement json) =>
        new(json.Text("name"), json.GetProperty("periods").GetInt32(), json.Amounts("budgets"), json.List("arms", ReadArm))
        {
            PeriodLength = json.Find("periodLength")?.GetString() is { } length ? PeriodLength.Parse(length) : null,
            Start = json.Find("start")?.GetDateTime(),
            Timezone = json.Text("timezone"),
            Decide = Words.Parse<DecideMode>(json.Text("decide"), "decide"),
            Demand = ReadDemand(json.GetProperty("demand")),
            Prior = json.List("prior", ReadRow),
            Policy = ReadPolicy(json.GetProperty("policy")),
            Forecast = json.Text("forecast"),
            Feedback = ReadFeedback(json.GetProperty("feedback")),
            HalfLife = json.Find("halfLife")?.GetDouble(),
            Seed = json.GetProperty("seed").GetInt64(),
        };

    private static void WriteArm(Utf8JsonWriter json, Arm arm)
    {
        json.WriteStartObject();
        json.WriteString("name", arm.Name);
        json.WriteStartObject("max");
        json.WriteNumber("reward", arm.MaxReward);
        json.WriteEach(arm.MaxUse);
        json.WriteEndObject();
        json.WriteBoolean("paused", arm.Paused);
        json.WriteEndObject();
    }

    private static Arm ReadArm(JsonElement json)
    {
        var max = json.GetProperty("max");
        return new Arm(json.Text("name"), max.GetProperty("reward").GetDecimal(), AmountsBeside(max, "reward"))
        {
            Paused = json.GetProperty("paused").GetBoolean(),
        };
    }

    private static void WriteRow(Utf8JsonWriter json, ArmOutcome row)
    {
        json.WriteStartObject();
        json.WriteString("arm", row.Arm);
        json.WriteNumber("served", row.Served);
        json.WriteNumber("reward", row.Reward);
        json.WriteEach(row.Used);
        json.WriteEndObject();
    }

    private static ArmOutcome ReadRow(JsonElement json) => new(
        json.Text("arm"), json.GetProperty("served").GetDouble(), json.GetProperty("reward").GetDecimal(),
        AmountsBeside(json, "arm", "served", "reward"));

    private static Amounts AmountsBeside(JsonElement json, params string[] others) =>
        [.. Beside(json, others).Select(each => (each.Name, each.Value.GetDecimal()))];

    private static IEnumerable<JsonProperty> Beside(JsonElement json, params string[] others) =>
        json.EnumerateObject().Where(each => !others.Contains(each.Name));

    private static void WriteDemand(Utf8JsonWriter json, DemandSpec demand)
    {
        json.WriteStartObject("demand");
        if (demand.History.Count > 0 || demand.HistoryStart is not null)
        {
            json.WriteStartObject("history");
            WriteTime(json, "start", demand.HistoryStart);
            json.WriteList("values", demand.History, WriteNumberOrNull);
            json.WriteEndObject();
        }

        json.WriteIfSet("max", demand.Max);
        json.WriteIfSet("season", demand.Season);
        json.WriteIfSet("expected", demand.Expected);
        json.WriteEndObject();
    }

    private static DemandSpec ReadDemand(JsonElement json) => new()
    {
        History = json.Find("history")?.List("values", ReadNumberOrNull) ?? [],
        HistoryStart = json.Find("history")?.Find("start")?.GetDateTime(),
        Max = json.Find("max")?.GetDouble(),
        Season = json.Find("season")?.GetInt32(),
        Expected = json.Find("expected")?.GetDouble(),
    };

    private static void WritePolicy(Utf8JsonWriter json, PolicySpec policy)
    {
        json.WriteStartObject("policy");
        json.WriteString("name", policy.Name);
        foreach (var (option, value) in policy.Options)
        {
            json.WriteNumber(option, value);
        }

        json.WriteEndObject();
    }

    private static PolicySpec ReadPolicy(JsonElement json) =>
        new(json.Text("name"), Beside(json, "name").Select(each => (each.Name, each.Value.GetDouble())));

    private static void WriteFeedback(Utf8JsonWriter json, FeedbackSpec feedback)
    {
        json.WriteStartObject("feedback");
        decimal? seconds = feedback.Timeout?.Ticks / (decimal)TimeSpan.TicksPerSecond;
        json.WriteIfSet("timeout", seconds?.ToString("0.#######'s'", CultureInfo.InvariantCulture));
        json.WriteIfSet("missing", feedback.Missing?.Word());
        json.WriteString("hold", feedback.Hold.Word());
        json.WriteEndObject();
    }

    private static FeedbackSpec ReadFeedback(JsonElement json) => new()
    {
        Timeout = json.Find("timeout")?.GetString() is [.. var seconds, 's']
            ? TimeSpan.FromTicks((long)(decimal.Parse(seconds, CultureInfo.InvariantCulture) * TimeSpan.TicksPerSecond))
            : null,
        Missing = json.Choice<MissingOutcome>("missing"),
        Hold = Words.Parse<HoldRule>(json.Text("hold"), "hold"),
    };

    /// <summary>A wall-clock time has no suffix, and an instant ends in Z.</summary>
    private static void WriteTime(Utf8JsonWriter json, string name, DateTime? time)
    {
        if (time is { } known)
        {
            json.WriteString(name, known);
        }
    }

    private static double? ReadNumberOrNull(JsonElement json) => json.ValueKind == JsonValueKind.Null ? null : json.GetDouble();

    private static void WriteNumberOrNull(Utf8JsonWriter json, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}
