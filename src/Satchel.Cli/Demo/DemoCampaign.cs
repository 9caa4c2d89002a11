using Satchel.Numerics;
using Satchel.Simulation;
using Satchel.Storage;

namespace Satchel.Cli.Demo;

/// <summary>Plays a market against a stored campaign, as an application would, so that people's changes take effect.</summary>
internal sealed class DemoCampaign(Scenario scenario, CampaignStore store)
{
    private readonly Terms _terms = new(scenario.Campaign);

    /// <summary>The outcomes of the latest periods, which the market reports only after its delay.</summary>
    private readonly Queue<(string Id, Outcome Outcome)[]> _delayed = [];

    private readonly Fulfilment _fulfilment =
        new(scenario, new Terms(scenario.Campaign), new SeededRandom(scenario.Campaign.Seed));

    private int _played;

    public string Name => scenario.Campaign.Name;

    /// <summary>Plays on until a share of the horizon has gone by.</summary>
    public async Task PlayUpToAsync(double share, CancellationToken cancellation)
    {
        int periods = scenario.Campaign.Periods;
        while (_played < Math.Min(1, share) * periods)
        {
            int period = ++_played;
            _delayed.Enqueue(await store.RunAsync(Name, (campaign, now) => Serve(campaign, now, period), [], cancellation));
            while (_delayed.Count > (period < periods ? scenario.Delay : 0))
            {
                var due = _delayed.Dequeue();
                await Task.WhenAll(due.Select(each => store.RecordAsync(Name, new(each.Id, each.Outcome), cancellation)));
            }
        }
    }

    private (string, Outcome)[] Serve(Campaign campaign, DateTimeOffset now, int period)
    {
        _fulfilment.OpenPeriod(period);
        var trace = new PeriodTrace(_terms.Arms.Length, _terms.Resources.Length) { Demand = scenario.Demand[period - 1] };

        // The market knows nothing of arms that someone has added since.
        string[] unknown = [.. campaign.Spec.Arms.Skip(_terms.Arms.Length).Select(arm => arm.Name)];
        if (!_terms.PerRequest)
        {
            var decision = campaign.Decide(now, period, exclude: unknown);
            return [(decision.Id, _fulfilment.ServePeriod(decision, trace))];
        }

        return
        [
            .. from request in Enumerable.Range(0, (int)trace.Demand)
               let asked = new DecisionRequest { Period = period, Exclude = unknown, Features = _fulfilment.NextRequest() }
               let decision = campaign.Decide(now, asked)
               where decision.Reason is null
               select (decision.Id, _fulfilment.ServeRequest(decision, trace)),
        ];
    }
}
