using Satchel.Simulation;
using Satchel.Storage;

namespace Satchel.Cli.Demo;

/// <summary>Plays a market against a stored campaign, as an application would, so that people's changes take effect.</summary>
internal sealed class DemoCampaign(Scenario scenario, CampaignStore store)
{
    private readonly StandIn _application = new(scenario);

    /// <summary>The outcomes of the latest periods, which the market reports only after its delay.</summary>
    private readonly Queue<(string Id, Outcome Outcome)[]> _delayed = [];

    private int _played;

    public string Name => scenario.Campaign.Name;

    /// <summary>Plays on until a share of the horizon has gone by.</summary>
    public async Task PlayUpToAsync(double share, CancellationToken cancellation)
    {
        int periods = scenario.Campaign.Periods;
        while (_played < Math.Min(1, share) * periods)
        {
            int period = ++_played;
            _delayed.Enqueue(
                await store.RunAsync(Name, (campaign, now) => _application.Serve(campaign, now, period), [], cancellation));
            while (_delayed.Count > (period < periods ? scenario.Delay : 0))
            {
                var due = _delayed.Dequeue();
                await Task.WhenAll(due.Select(each => store.RecordAsync(Name, new(each.Id, each.Outcome), cancellation)));
            }
        }
    }
}
