using System.Globalization;
using Satchel.Documents;
using Satchel.Forecasting;

namespace Satchel.Json;

/// <summary>
/// The keys of a campaign's terms, which files, requests and stored events all share. A new key is a row here, a property of the
/// spec and an entry in the JSON Schema, which a test holds to these tables.
/// </summary>
internal static class SpecKeys
{
    public static readonly Key<DemandSpec>[] Demand =
    [
        new("history", SeriesJson.WriteHistory, SeriesJson.ReadHistory) { NamesTable = true },
        new("max",
            (json, key, demand) => json.WriteIfSet(key, demand.Max),
            (demand, value, _) => demand with { Max = value.Units() }),
        new("season",
            (json, key, demand) => json.WriteIfSet(key, demand.Season),
            (demand, value, _) => demand with { Season = (int)value.Whole(1, Limits.HistoryPeriods) }),
        new("expected",
            (json, key, demand) => json.WriteIfSet(key, demand.Expected),
            (demand, value, _) => demand with { Expected = value.Units() }),
        new("holidays",
            (json, key, demand) => json.WriteIfSet(key, demand.Holidays),
            (demand, value, _) => demand with { Holidays = value.Text("a country's code, such as DE") }),
        new("events",
            (json, key, demand) => json.WriteList(key, demand.Events, DemandEventJson.Write),
            (demand, value, _) => demand with { Events = value.List(DemandEventJson.Read) }),
    ];

    public static readonly Key<FeedbackSpec>[] Feedback =
    [
        new("timeout",
            (json, key, feedback) => json.WriteIfSet(key, InSeconds(feedback.Timeout)),
            (feedback, value, _) => feedback with { Timeout = ReadTimeout(value) }),
        new("missing",
            (json, key, feedback) => json.WriteIfSet(key, feedback.Missing?.Word()),
            (feedback, value, _) => feedback with { Missing = value.Choice<MissingOutcome>() }),
        new("hold",
            (json, key, feedback) => json.WriteString(key, feedback.Hold.Word()),
            (feedback, value, _) => feedback with { Hold = value.Choice<HoldRule>() }),
        new("missingReward",
            (json, key, feedback) => json.WriteIfSet(key, feedback.MissingReward?.Word()),
            (feedback, value, _) => feedback with { MissingReward = value.Choice<MissingReward>() }),
        new("rewardTimeout",
            (json, key, feedback) => json.WriteIfSet(key, InSeconds(feedback.RewardTimeout)),
            (feedback, value, _) => feedback with { RewardTimeout = ReadTimeout(value) }),
    ];

    /// <summary><see cref="SpecJson"/> begins with the keys that have no reader.</summary>
    public static readonly Key<CampaignSpec>[] Campaign =
    [
        new("name", (json, key, spec) => json.WriteString(key, spec.Name)),
        new("periods", (json, key, spec) => json.WriteIfSet(key, spec.HasEnd ? spec.Periods : null)),
        new("periodLength",
            (json, key, spec) => json.WriteIfSet(key, spec.PeriodLength?.ToString()),
            (spec, value, _) => spec with { PeriodLength = ReadLength(value) }),
        new("start",
            (json, key, spec) => json.WriteTime(key, spec.Start),
            (spec, value, _) => spec with { Start = value.Time() }),
        new("timezone",
            (json, key, spec) => json.WriteString(key, spec.Timezone),
            (spec, value, _) => spec with { Timezone = value.Text().Trim() }),
        new("decide",
            (json, key, spec) => json.WriteString(key, spec.Decide.Word()),
            (spec, value, _) => spec with { Decide = value.Choice<DecideMode>() }),
        new("budgets", (json, _, spec) => BudgetJson.Write(json, spec.Windows)),
        new("serve",
            (json, key, spec) => json.WriteIfSet(key, spec.Serve == ServeRule.All ? spec.Serve.Word() : null),
            (spec, value, _) => spec with { Serve = value.Choice<ServeRule>() }),
        new("arms", (json, key, spec) => json.WriteList(key, spec.Arms, ArmJson.Write)),
        new("features",
            (json, key, spec) => FeatureJson.WriteKinds(json, key, spec.Features),
            (spec, value, _) => FeatureRules.Agreeing(spec with { Features = FeatureJson.ReadKinds(value) })),
        new("demand",
            (json, key, spec) => Demand.Write(json.Named(key), spec.Demand),
            (spec, value, reading) => spec with { Demand = ReadDemand(value, reading) }) { NamesTable = true },
        new("prior",
            (json, key, spec) => json.WriteList(key, spec.Prior, PriorJson.WriteRow),
            (spec, value, reading) => spec with { Prior = PriorJson.Read(value, spec, reading.Sources) }) { NamesTable = true },
        new("policy",
            (json, key, spec) => PolicyJson.Write(json.Named(key), spec.Policy),
            (spec, value, _) => spec with { Policy = PolicyJson.Read(value) }),
        new("forecast", (json, key, spec) => json.WriteString(key, spec.Forecast), ReadForecast),
        new("feedback",
            (json, key, spec) => Feedback.Write(json.Named(key), spec.Feedback),
            (spec, value, reading) => spec with { Feedback = ReadFeedback(value, reading) }),
        new("halfLife",
            (json, key, spec) => json.WriteIfSet(key, spec.HalfLife),
            (spec, value, _) => spec with { HalfLife = value.Units() }),
        new("baseline",
            (json, key, spec) => json.WriteIfSet(key, spec.Baseline),
            (spec, value, _) => spec with { Baseline = value.Text("the name of one arm") }),
        new("units",
            (json, key, spec) => UnitsJson.Write(json, key, spec.Units),
            (spec, value, _) => spec with { Units = UnitsJson.Read(value) }),
        new("seed",
            (json, key, spec) => json.WriteNumber(key, spec.Seed),
            (spec, value, _) => spec with { Seed = value.Whole(long.MinValue, long.MaxValue) }),
    ];

    /// <summary>Every key that a campaign file may have.</summary>
    public static readonly string[] File = [.. Campaign.Names(), "simulation", "$schema"];

    public static DemandSpec ReadDemand(Value demand, Reading reading) =>
        Demand.Read(demand.Section(Demand.Names()), new DemandSpec(), reading);

    public static FeedbackSpec ReadFeedback(Value feedback, Reading reading) =>
        Feedback.Read(feedback.Section(Feedback.Names()), new FeedbackSpec(), reading);

    public static PeriodLength ReadLength(Value length) =>
        PeriodLength.Parse(Document.Quote(length.Text("a length such as 1h")), length.Field);

    private static CampaignSpec ReadForecast(CampaignSpec spec, Value value, Reading reading)
    {
        string name = value.Choice(ForecasterCatalog.Names.Append(ForecasterCatalog.Exact));
        reading.Sources.ExactForecast = name == ForecasterCatalog.Exact;
        return reading.Sources.ExactForecast ? spec : spec with { Forecast = name };
    }

    private static string? InSeconds(TimeSpan? timeout) =>
        (timeout?.Ticks / (decimal)TimeSpan.TicksPerSecond)?.ToString("0.#######'s'", CultureInfo.InvariantCulture);

    /// <summary>Unlike a period, a timeout that was set in code may have a fraction of a second.</summary>
    private static TimeSpan ReadTimeout(Value timeout) =>
        timeout.Text("a length such as 1h") is [.. var number, 's']
        && decimal.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal seconds)
        && seconds < int.MaxValue && !decimal.IsInteger(seconds)
            ? TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond))
            : ReadLength(timeout).Duration;
}
