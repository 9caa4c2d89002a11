namespace Satchel.Testing;

/// <summary>The commonest commands, without their request types.</summary>
internal static class Shorthand
{
    public static Task<Decision> DecideAsync(
        this ICampaigns campaigns,
        string name,
        int? period = null,
        string? id = null,
        IReadOnlyCollection<string>? exclude = null,
        CancellationToken cancellation = default) =>
        campaigns.DecideAsync(name, new DecisionRequest { Period = period, Id = id, Exclude = exclude ?? [] }, cancellation);

    public static Task<Receipt> RecordAsync(this ICampaigns campaigns, string name, string id, Outcome outcome) =>
        campaigns.RecordAsync(name, new RecordRequest(id, outcome));
}
