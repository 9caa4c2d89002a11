using System.Globalization;
using System.Text.Json.Nodes;

namespace Satchel.Files.Campaigns;

/// <summary>Writes a campaign's terms as a JSON campaign file that names no other file, and reads back equal.</summary>
internal static class CampaignJson
{
    public static string Write(CampaignSpec spec) => Of(spec).ToJsonString();

    public static JsonObject Of(CampaignSpec spec) => Map(
        ("name", spec.Name),
        ("periods", spec.Periods),
        ("periodLength", spec.PeriodLength?.ToString()),
        ("start", Time(spec.Start)),
        ("timezone", spec.Timezone),
        ("decide", spec.Decide.Word()),
        ("budgets", Map(Entries(spec.Budgets))),
        ("arms", List(spec.Arms, Of)),
        ("demand", Of(spec.Demand)),
        ("prior", spec.Prior.Count > 0 ? List(spec.Prior, Of) : null),
        ("policy", Of(spec.Policy)),
        ("forecast", spec.Forecast),
        ("feedback", Of(spec.Feedback)),
        ("halfLife", spec.HalfLife),
        ("seed", spec.Seed));

    private static JsonObject Of(Arm arm) =>
        Map(("name", arm.Name), ("max", Map([("reward", arm.MaxReward), .. Entries(arm.MaxUse)])), ("paused", arm.Paused));

    private static JsonObject Of(ArmOutcome row) =>
        Map([("arm", row.Arm), ("served", row.Served), ("reward", row.Reward), .. Entries(row.Used)]);

    private static JsonObject Of(DemandSpec demand)
    {
        var values = List(demand.History, value => value);
        JsonNode? history = demand.HistoryStart is null
            ? (values.Count > 0 ? values : null)
            : Map(("start", Time(demand.HistoryStart)), ("values", values));
        return Map(("history", history), ("max", demand.Max), ("season", demand.Season), ("expected", demand.Expected));
    }

    private static JsonNode Of(PolicySpec policy) =>
        policy.Options.Count == 0
            ? JsonValue.Create(policy.Name)
            : Map([("name", policy.Name), .. policy.Options.Select(option => (option.Option, (JsonNode?)option.Value))]);

    private static JsonObject Of(FeedbackSpec feedback) =>
        Map(("timeout", Length(feedback.Timeout)), ("missing", feedback.Missing?.Word()), ("hold", feedback.Hold.Word()));

    /// <summary>A file's lengths are whole seconds, so a finer one that was set in code is rounded up.</summary>
    private static string? Length(TimeSpan? length) =>
        length is { } span ? new PeriodLength((int)Math.Ceiling(span.TotalSeconds), TimeUnit.Second).ToString() : null;

    private static string? Time(DateTime? time) => time?.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture);

    private static IEnumerable<(string, JsonNode?)> Entries(Amounts amounts) =>
        amounts.Select(item => (item.Resource, (JsonNode?)item.Amount));

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => [.. items.Select(write)];

    private static JsonObject Map(params IEnumerable<(string Key, JsonNode? Value)> entries) =>
        new(entries.Where(entry => entry.Value is not null).Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));
}
