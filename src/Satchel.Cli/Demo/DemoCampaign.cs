using Satchel.Simulation;
using Satchel.Storage;

namespace Satchel.Cli.Demo;

/// <summary>Plays a market against a stored campaign, as an application would, so that people's changes take effect.</summary>
internal sealed class DemoCampaign(Scenario scenario, CampaignStore store)
{
    private readonly StandIn _application = new(scenario);
    private readonly int _hoursInPeriod = (int)scenario.Campaign.PeriodLength!.Duration.TotalHours;

    /// <summary>The outcomes of the latest hours, which the market reports only after its delay.</summary>
    private readonly Queue<(string Id, Outcome Outcome)[]> _delayed = [];

    public string Name => scenario.Campaign.Name;

    /// <summary>How long it plays: to its end, or for as long as its market has demand.</summary>
    public int Hours => Math.Min(scenario.Campaign.Periods, scenario.Demand.Count) * _hoursInPeriod;

    /// <summary>An example on the demo's clock, with time enough for its market's delay.</summary>
    public static Scenario OnClock(Scenario example)
    {
        var spec = example.Campaign;
        var patience = example.Delay > 0 ? (example.Delay + 2) * spec.PeriodLength!.Duration : spec.Feedback.Timeout;
        return example with
        {
            Campaign = spec with
            {
                Start = DemoClock.Start,
                Timezone = "UTC",
                Demand = spec.Demand with { HistoryStart = null },
                Feedback = spec.Feedback with { Timeout = patience },
            },
        };
    }

    /// <summary>Plays the hours in their order, from 1.</summary>
    public async Task PlayAsync(int hour, CancellationToken cancellation)
    {
        var (before, part) = Math.DivRem(hour - 1, _hoursInPeriod);
        _delayed.Enqueue(await store.RunAsync(
            Name, (campaign, now) => _application.Serve(campaign, now, before + 1, part, _hoursInPeriod), [], cancellation));
        while (_delayed.Count > (hour < Hours ? scenario.Delay * _hoursInPeriod : 0))
        {
            var due = _delayed.Dequeue();
            await Task.WhenAll(due.Select(each => store.RecordAsync(Name, new(each.Id, each.Outcome), cancellation)));
        }
    }
}
