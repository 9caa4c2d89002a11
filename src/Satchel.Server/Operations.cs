using Satchel.Server.Bodies;
using Satchel.Storage;

namespace Satchel.Server;

/// <summary>
/// What a route and a command on a store both do. It uses nothing of ASP.NET, which a command therefore never loads.
/// </summary>
internal static class Operations
{
    public static async Task<StatusBody> ApplyAndShowAsync(
        this CampaignStore store, CampaignSpec spec, CancellationToken cancellation)
    {
        var change = await store.ApplyAsync(spec, cancellation);
        return await store.ShowAsync(spec.Name, cancellation) with { Change = change.Word() };
    }

    public static Task<StatusBody> ShowAsync(this CampaignStore store, string name, CancellationToken cancellation) =>
        store.ReadAsync(name, (cached, now) => StatusBody.Of(cached.Campaign, now), cancellation);

    public static async Task<StatusBody[]> ShowAllAsync(this CampaignStore store, CancellationToken cancellation)
    {
        var all = new List<StatusBody>();
        foreach (string name in await store.ListAsync())
        {
            all.Add(await store.ShowAsync(name, cancellation));
        }

        return [.. all];
    }

    public static Task<StatusBody> AdviseAsync(
        this CampaignStore store, string name, AdviceRequest advice, CancellationToken cancellation) =>
        store.RunAsync(name, (campaign, now) => Advise(campaign, now, advice), cancellation: cancellation);

    private static StatusBody Advise(Campaign campaign, DateTimeOffset now, AdviceRequest advice)
    {
        if (advice.Remaining is { } remaining)
        {
            campaign.AdviseRemaining(now, remaining);
        }
        else
        {
            campaign.Advise(now, advice.Total);
        }

        return StatusBody.Of(campaign, now);
    }
}
