using Satchel.Cli.Hosting;
using Satchel.Files.Writing;
using Satchel.Simulation;
using Satchel.Storage;

namespace Satchel.Cli.Demo;

/// <summary>The examples, running in a temporary store. Disposing of it removes every file.</summary>
internal sealed class DemoStore(DirectoryInfo folder, CampaignStore store) : IAsyncDisposable
{
    /// <summary>The share of each campaign that is played at once, so that the first page has something to show.</summary>
    private const double HeadStart = 0.15;

    /// <summary>An hour of the examples takes a second.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1), WholeHorizon = TimeSpan.FromMinutes(12);

    private readonly List<DemoCampaign> _campaigns = [];

    public CampaignStore Store => store;

    public static async Task<DemoStore> CreateAsync(Shell shell)
    {
        var folder = Directory.CreateTempSubdirectory("satchel-demo-");
        try
        {
            var options = new StoreOptions { Create = true, Folder = folder.FullName, Clock = shell.Clock };
            return new DemoStore(folder, await CampaignStore.OpenAsync(StoreAddress.Default, options));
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
            var scenario = OffTheClock(Scenario.Load(Path.Combine(place, Starters.Campaign)));
            await store.ApplyAsync(scenario.Campaign, cancellation);
            _campaigns.Add(new DemoCampaign(scenario, store));
        }
    }

    /// <summary>Plays the examples to their ends, or until it is cancelled.</summary>
    public async Task PlayAsync(Shell shell, CancellationToken cancellation)
    {
        shell.Note("Open that address in a browser to watch the examples run. Ctrl+C stops the demo, and removes its store.");
        await Task.WhenAll(_campaigns.Select(campaign => PlayAsync(campaign, shell, cancellation)));
        if (!cancellation.IsCancellationRequested)
        {
            shell.Note("The demo's campaigns have finished. Start it again to watch them anew.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        folder.Delete(recursive: true);
    }

    /// <summary>The demo runs faster than any clock, so its months have 30 days, and it ends with its demand.</summary>
    private static Scenario OffTheClock(Scenario scenario)
    {
        var spec = scenario.Checked().Campaign;
        BudgetWindow[] windows =
            [.. spec.Windows.Select(each => each.Every == "1mo" ? new BudgetWindow(each.Resource, each.Amount, "30d") : each)];
        return scenario with { Campaign = spec with { Start = null, Windows = windows } };
    }

    private static async Task PlayAsync(DemoCampaign campaign, Shell shell, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Tick);
        try
        {
            for (double share = HeadStart; share < 1; share += Tick / WholeHorizon)
            {
                await campaign.PlayUpToAsync(share, cancellation);
                await timer.WaitForNextTickAsync(cancellation);
            }

            await campaign.PlayUpToAsync(1, cancellation);
        }
        catch (Exception failure) when (failure is SatchelException or StoreException)
        {
            shell.Warn($"The demo has stopped playing {campaign.Name}. {failure.Message}");
        }
        catch (OperationCanceledException)
        {
            // The server is stopping.
        }
    }
}
