using System.Text.Json;
using Satchel.Forecasting;

namespace Satchel.Json;

/// <summary>A campaign's status. The reader passes over fields that it does not know, which a newer server may send.</summary>
internal static class StatusJson
{
    public static void Write(Utf8JsonWriter json, CampaignStatus status)
    {
        json.WriteStartObject();
        json.WriteString("name", status.Name);
        json.WriteString("decide", status.Decide.Word());
        json.WriteNumber("period", status.Period);
        json.WriteIfSet("periods", status.HasEnd ? status.Periods : null);
        json.WriteNumber("decisions", status.Decisions);
        json.WriteNumber("outcomes", status.Outcomes);
        json.WriteNumber("open", status.Open);
        json.WriteNumber("expired", status.Expired);
        json.WriteNumber("unrated", status.Unrated);
        json.WriteNumber("flagged", status.Flagged);
        json.WriteNumber("reward", Trimmed(status.Reward));
        json.WriteMap("budgets", status.Budgets.Select(budget => KeyValuePair.Create(budget.Resource, budget)), WriteUnnamed);
        json.WriteStartObject("demand");
        json.WriteNumber("seen", status.DemandSeen);
        Write(json.Named("total"), status.TotalDemand);
        json.WriteIfSet("advice", status.Advice);
        json.WriteIfSet("adviceLow", status.AdviceLow);
        json.WriteIfSet("adviceHigh", status.AdviceHigh);
        json.WriteEndObject();
        json.WriteArray("arms", status.Arms, Write);
        if (status.Features is { } features)
        {
            FeatureReportJson.Write(json.Named("features"), features);
        }

        if (status.Baseline is { } baseline)
        {
            BaselineJson.Write(json.Named("baseline"), baseline);
        }

        UnitsJson.Write(json, "units", status.Units);
        json.WriteArray("warnings", status.Warnings, Write);
        json.WriteIfSet("change", status.Change?.Word());
        json.WriteEndObject();
    }

    public static CampaignStatus Read(JsonElement json) => new CampaignStatus(json.Text("name"))
    {
        Decide = Words.Parse<DecideMode>(json.Text("decide"), "decide"),
        Period = json.GetProperty("period").GetInt32(),
        Periods = json.Find("periods")?.GetInt32() ?? CampaignSpec.NoEnd,
        Decisions = json.GetProperty("decisions").GetInt64(),
        Outcomes = json.GetProperty("outcomes").GetInt64(),
        Open = json.GetProperty("open").GetInt32(),
        Expired = json.GetProperty("expired").GetInt64(),
        Unrated = json.Find("unrated")?.GetInt64() ?? 0,
        Flagged = json.GetProperty("flagged").GetInt64(),
        Reward = json.GetProperty("reward").GetDecimal(),
        Budgets = [.. json.GetProperty("budgets").EnumerateObject().Select(budget => ReadBudget(budget.Name, budget.Value))],
        DemandSeen = json.GetProperty("demand").Real("seen"),
        TotalDemand = ReadForecast(json.GetProperty("demand").GetProperty("total")),
        Advice = json.GetProperty("demand").Find("advice")?.GetDouble(),
        AdviceLow = json.GetProperty("demand").Find("adviceLow")?.GetDouble(),
        AdviceHigh = json.GetProperty("demand").Find("adviceHigh")?.GetDouble(),
        Arms = json.List("arms", ReadArm),
        Features = json.Find("features") is { } features ? FeatureReportJson.Read(features) : null,
        Baseline = json.Find("baseline") is { } baseline ? BaselineJson.Read(baseline) : null,
        Units = UnitsJson.OfStatus(json),
        Warnings = json.List("warnings", ReadWarning),
    }.After(json.Choice<CampaignChange>("change"));

    /// <summary>Outside a status, a budget has no key to stand under, so it names its resource.</summary>
    public static void Write(Utf8JsonWriter json, BudgetStatus budget) => Write(json, budget, budget.Resource);

    public static BudgetStatus ReadBudget(JsonElement json) => ReadBudget(json.Text("resource"), json);

    public static void Write(Utf8JsonWriter json, ArmStatus arm)
    {
        json.WriteStartObject();
        json.WriteString("name", arm.Name);
        json.WriteBoolean("paused", arm.Paused);
        json.WriteNumber("served", arm.Served);
        json.WriteNumber("share", arm.Share);
        Write(json.Named("reward"), arm.Reward);
        json.WriteIfTrue("guessed", arm.Guessed);
        json.WriteMap("used", arm.Used, Write);
        json.WriteIfSet("changedAt", arm.ChangedAt);
        json.WriteEndObject();
    }

    public static ArmStatus ReadArm(JsonElement json) => new(json.Text("name"))
    {
        Paused = json.IsTrue("paused"),
        Served = json.Real("served"),
        Share = json.Real("share"),
        Reward = ReadEstimate(json.GetProperty("reward")),
        Guessed = json.IsTrue("guessed"),
        Used = json.Map("used", ReadEstimate),
        ChangedAt = json.Find("changedAt")?.GetInt32(),
    };

    public static void Write(Utf8JsonWriter json, CampaignWarning warning)
    {
        json.WriteStartObject();
        json.WriteString("code", warning.Code);
        json.WriteString("message", warning.Message);
        json.WriteEndObject();
    }

    public static CampaignWarning ReadWarning(JsonElement json) => new(json.Text("code"), json.Text("message"));

    public static void Write(Utf8JsonWriter json, Estimate estimate)
    {
        json.WriteStartObject();
        json.WriteNumber("mean", estimate.Mean);
        json.WriteNumber("low", estimate.Low);
        json.WriteNumber("high", estimate.High);
        json.WriteEndObject();
    }

    public static Estimate ReadEstimate(JsonElement json) => new(json.Real("mean"), json.Real("low"), json.Real("high"));

    public static void Write(Utf8JsonWriter json, Forecast forecast) =>
        Write(json, new Estimate(forecast.Mean, forecast.Low, forecast.High));

    public static Forecast ReadForecast(JsonElement json) => new(json.Real("mean"), json.Real("low"), json.Real("high"));

    private static void WriteUnnamed(Utf8JsonWriter json, BudgetStatus budget) => Write(json, budget, resource: null);

    private static void Write(Utf8JsonWriter json, BudgetStatus budget, string? resource)
    {
        json.WriteStartObject();
        json.WriteIfSet("resource", resource);
        json.WriteNumber("budget", Trimmed(budget.Budget));
        json.WriteNumber("used", Trimmed(budget.Used));
        json.WriteNumber("held", Trimmed(budget.Held));
        json.WriteNumber("free", Trimmed(budget.Free));
        json.WriteNumber("excess", Trimmed(budget.Excess));
        json.WriteNumber("onPace", budget.OnPace);
        json.WriteNumber("expectedLeft", budget.ExpectedLeft);
        json.WriteNumber("shadowPrice", budget.ShadowPrice);
        json.WriteList("windows", budget.Windows, WindowJson.Write);
        json.WriteEndObject();
    }

    private static BudgetStatus ReadBudget(string resource, JsonElement json) => new(resource)
    {
        Budget = json.GetProperty("budget").GetDecimal(),
        Used = json.GetProperty("used").GetDecimal(),
        Held = json.GetProperty("held").GetDecimal(),
        OnPace = json.Real("onPace"),
        ExpectedLeft = json.Real("expectedLeft"),
        ShadowPrice = json.Real("shadowPrice"),
        Windows = json.List("windows", WindowJson.Read),
    };

    /// <summary>
    /// A decimal keeps the places of every amount that was ever added to it, and would print 5 as 5.000000000000. A quotient has
    /// only the places that it needs, once the divisor has the most that a decimal can.
    /// </summary>
    public static decimal Trimmed(decimal amount) => amount / 1.0000000000000000000000000000m;
}
