using Satchel.Storage;

namespace Satchel.Server.Dashboard.Views;

/// <summary>A campaign's summary, or why it cannot be read. One damaged campaign must not hide the others.</summary>
internal sealed record ListedCampaign(string Name, Summary? Summary, string? Fault = null);

/// <summary>A page of the store's campaigns, of which there are <paramref name="All"/>.</summary>
internal sealed record CampaignList(Paged<ListedCampaign> Page, int All)
{
    public const int PageSize = 25;

    /// <summary>Only the page's own campaigns are opened, unless the query asks for those that need attention.</summary>
    public static async Task<CampaignList> ReadAsync(CampaignStore store, Query query, CancellationToken cancellation)
    {
        var all = await store.NamesAsync();
        string[] found = [.. all.Where(query.Matches)];
        var names = query.Cut(found, PageSize);
        var read = new List<ListedCampaign>();
        foreach (string name in query.Only ? found : names.Items)
        {
            read.Add(await ReadAsync(store, name, cancellation));
        }

        var page = query.Only
            ? query.Cut(read.FindAll(each => each.Summary is not { Notices.Count: 0 }), PageSize)
            : new(read, names.Query, names.Before, names.Count);
        return new(page, all.Count);
    }

    private static async Task<ListedCampaign> ReadAsync(CampaignStore store, string name, CancellationToken cancellation)
    {
        try
        {
            return new(name, await store.ScanAsync(name, Summary.Of, cancellation));
        }
        catch (Exception failure) when (failure is SatchelException or StoreException { Fault: not StoreFault.Unavailable })
        {
            return new(name, null, failure.Message);
        }
    }
}
