using System.Text.Json;
using System.Text.Json.Serialization;

namespace Satchel.Server.Bodies;

/// <summary>
/// A campaign's status as the service and <c>--json</c> give it. <see cref="CampaignStatus"/> explains each field.
/// </summary>
/// <remarks><c>Change</c> is set only in the answer to applying a campaign.</remarks>
internal sealed record StatusBody(
    string Name,
    string Decide,
    int Period,
    int Periods,
    long Decisions,
    long Outcomes,
    int Open,
    long Expired,
    long Flagged,
    decimal Reward,
    OrderedDictionary<string, BudgetBody> Budgets,
    DemandBody Demand,
    ArmBody[] Arms,
    string? Change = null)
{
    public static StatusBody Of(Campaign campaign, DateTimeOffset now) => Of(campaign.Status(now), campaign.Spec);

    public static StatusBody Of(CampaignStatus status, CampaignSpec spec) => new(
        status.Name,
        spec.Decide.Word(),
        status.Period,
        status.Periods,
        status.Decisions,
        status.Outcomes,
        status.Open,
        status.Expired,
        status.Flagged,
        status.Reward,
        new(status.Budgets.Select(budget => KeyValuePair.Create(budget.Resource, BudgetBody.Of(budget)))),
        DemandBody.Of(status),
        [.. status.Arms.Select(arm => new ArmBody(arm.Name, arm.Paused, arm.Served, arm.Share, arm.Reward, arm.Used))]);

    public static void Write(Utf8JsonWriter json, StatusBody status) =>
        JsonSerializer.Serialize(json, status, StatusBodyJson.Default.StatusBody);

    public static void WriteAll(Utf8JsonWriter json, StatusBody[] all) =>
        JsonSerializer.Serialize(json, all, StatusBodyJson.Default.StatusBodyArray);
}

internal sealed record BudgetBody(
    decimal Budget, decimal Used, decimal Held, decimal Free, decimal Excess,
    double OnPace, double ExpectedLeft, double ShadowPrice)
{
    public static BudgetBody Of(BudgetStatus budget) => new(
        budget.Budget, budget.Used, budget.Held, budget.Free, budget.Excess,
        budget.OnPace, budget.ExpectedLeft, budget.ShadowPrice);
}

internal sealed record DemandBody(double Seen, Estimate Total, double? Advice)
{
    public static DemandBody Of(CampaignStatus status) =>
        new(status.DemandSeen, new(status.TotalDemand.Mean, status.TotalDemand.Low, status.TotalDemand.High), status.Advice);
}

internal sealed record ArmBody(
    string Name, bool Paused, double Served, double Share, Estimate Reward, IReadOnlyDictionary<string, Estimate> Used);

/// <summary>A decimal keeps the places of every amount that was ever added to it, and would print 5 as 5.000000000000.</summary>
internal sealed class TrimmedAmounts : JsonConverter<decimal>
{
    public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetDecimal();

    // A quotient has only the places that it needs, once the divisor has the most that a decimal can.
    public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value / 1.0000000000000000000000000000m);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [typeof(TrimmedAmounts)])]
[JsonSerializable(typeof(StatusBody[]))]
internal sealed partial class StatusBodyJson : JsonSerializerContext;
