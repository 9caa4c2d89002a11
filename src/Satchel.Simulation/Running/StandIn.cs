using Satchel.Numerics;

namespace Satchel.Simulation;

/// <summary>Stands in for the application of a live campaign, which people may amend meanwhile, by playing a scenario.</summary>
internal sealed class StandIn
{
    private readonly Scenario _scenario;
    private readonly Terms _terms;
    private readonly Fulfilment _fulfilment;

    public StandIn(Scenario scenario)
    {
        (_scenario, _terms) = (scenario, new Terms(scenario.Campaign));
        _fulfilment = new Fulfilment(scenario, _terms, new SeededRandom(scenario.Campaign.Seed));
    }

    /// <summary>Asks for a period's decisions and serves them. Their outcomes are for the caller to report.</summary>
    /// <remarks>Requests may be played in equal parts, from 0. A period's one decision comes with the first.</remarks>
    public (string Id, Outcome Outcome)[] Serve(Campaign campaign, DateTimeOffset now, int period, int part = 0, int parts = 1)
    {
        if (part == 0)
        {
            _fulfilment.OpenPeriod(period);
        }
        else if (!_terms.PerRequest)
        {
            return [];
        }

        var trace = new PeriodTrace(_terms.Arms.Length, _terms.Resources.Length) { Demand = _scenario.Demand[period - 1] };

        // The market knows nothing of arms that someone has added since.
        var asked = new DecisionRequest
        {
            Period = period,
            Exclude = [.. campaign.Spec.Arms.Skip(_terms.Arms.Length).Select(arm => arm.Name)],
        };
        if (!_terms.PerRequest)
        {
            var decision = campaign.Decide(now, asked);
            return [(decision.Id, _fulfilment.ServePeriod(decision, trace))];
        }

        int UpTo(int end) => (int)(trace.Demand * end / parts);
        return
        [
            .. from request in Enumerable.Range(0, UpTo(part + 1) - UpTo(part))
               let decision = campaign.Decide(now, asked with { Features = _fulfilment.NextRequest() })
               where decision.Reason is null
               select (decision.Id, _fulfilment.ServeRequest(decision, trace)),
        ];
    }
}
