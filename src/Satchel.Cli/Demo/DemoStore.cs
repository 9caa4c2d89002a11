using Satchel.Cli.Hosting;
using Satchel.Files.Writing;
using Satchel.Simulation;
using Satchel.Storage;

namespace Satchel.Cli.Demo;

/// <summary>The examples, running in a temporary store. Disposing of it removes every file.</summary>
internal sealed class DemoStore(DirectoryInfo folder, CampaignStore store, DemoClock clock) : IAsyncDisposable
{
    /// <summary>
    /// The hours that are played at once, so that the first page has something to show. The outage example's begins soon after.
    /// </summary>
    private const int HeadStart = 66;

    /// <summary>An hour of the examples takes a second.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly List<DemoCampaign> _campaigns = [];

    public CampaignStore Store => store;

    public static async Task<DemoStore> CreateAsync()
    {
        var folder = Directory.CreateTempSubdirectory("satchel-demo-");
        try
        {
            var clock = new DemoClock();
            var options = new StoreOptions { Create = true, Folder = folder.FullName, Clock = clock };
            return new DemoStore(folder, await CampaignStore.OpenAsync(StoreAddress.Default, options), clock);
        }
        catch
        {
            folder.Delete(recursive: true);
            throw;
        }
    }

    public async Task ApplyExamplesAsync(CancellationToken cancellation)
    {
        foreach (string example in Starters.Names)
        {
            string place = Path.Combine(folder.FullName, example);
            NewFiles.Create(place, Starters.FilesOf(example));
            var scenario = DemoCampaign.OnClock(Scenario.Load(Path.Combine(place, Starters.Campaign)));
            await store.ApplyAsync(scenario.Campaign, cancellation);
            _campaigns.Add(new DemoCampaign(scenario, store));
        }
    }

    /// <summary>Plays the examples to their ends, or until it is cancelled.</summary>
    public async Task PlayAsync(Shell shell, CancellationToken cancellation)
    {
        shell.Note("Open that address in a browser to watch the examples run. Ctrl+C stops the demo, and removes its store.");
        using var timer = new PeriodicTimer(Tick);
        try
        {
            // One hour more, so that the last period is over.
            for (int end = _campaigns.Max(campaign => campaign.Hours) + 1; clock.Hour < end;)
            {
                clock.Hour++;
                var playing = _campaigns.FindAll(campaign => clock.Hour <= campaign.Hours);
                await Task.WhenAll(playing.Select(campaign => PlayAsync(campaign, shell, cancellation)));
                _ = clock.Hour < HeadStart || await timer.WaitForNextTickAsync(cancellation);
            }

            shell.Note("The demo has played all of its demand. Start it again to watch it anew.");
        }
        catch (OperationCanceledException)
        {
            // The server is stopping.
        }
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        folder.Delete(recursive: true);
    }

    private async Task PlayAsync(DemoCampaign campaign, Shell shell, CancellationToken cancellation)
    {
        try
        {
            await campaign.PlayAsync(clock.Hour, cancellation);
        }
        catch (Exception failure) when (failure is SatchelException or StoreException)
        {
            shell.Warn($"The demo has stopped playing {campaign.Name}. {failure.Message}");
            lock (_campaigns)
            {
                _campaigns.Remove(campaign);
            }
        }
    }
}
