using MathNet.Numerics.Distributions;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>
/// A caller in any way to decide, whose arms succeed at a rate and cost a fixed amount, both by arm and period.
/// </summary>
internal sealed class World(CampaignSpec spec, int demand, int seed, Func<int, int, (double Rate, decimal Cost)> truth)
{
    private readonly Random _random = new(seed);
    private readonly Queue<(int Period, string Id, Outcome Outcome)> _unreported = [];

    public Campaign Campaign { get; set; } = new(spec with { Seed = seed }, Noon);

    /// <summary>The periods until an outcome is reported.</summary>
    public int Delay { get; init; }

    public int Period { get; private set; }

    public decimal Reward { get; private set; }

    public CampaignStatus Status => Campaign.Status(Noon);

    public static CampaignSpec Spec(DecideMode decide, int periods, int demand, int arms, decimal budget = 1e9m) =>
        new("world", periods, [("usd", budget)], [.. Enumerable.Range(0, arms).Select(arm => Model(arm, 0.005m))])
        {
            Decide = decide,
            Forecast = "mean",
            Demand = new() { History = [.. Enumerable.Repeat<double?>(demand, 10)] },
        };

    public static Arm Model(int arm, decimal most) => new($"{arm}", 1, [("usd", most)]);

    /// <summary>Plays some periods, and returns each arm's share of their demand.</summary>
    public double[] Play(int periods)
    {
        double[] served = new double[spec.Arms.Count];
        for (int last = Period + periods; Period < last;)
        {
            Period++;
            while (_unreported.TryPeek(out var due) && due.Period + Delay < Period)
            {
                Campaign.Record(Noon, due.Id, _unreported.Dequeue().Outcome);
            }

            for (int left = spec.Decide == DecideMode.PerRequest ? demand : 1; left > 0; left--)
            {
                Serve(Campaign.Decide(Noon, Period), served);
            }
        }

        return Array.ConvertAll(served, units => units / periods / demand);
    }

    private void Serve(Decision decision, double[] served)
    {
        int units = spec.Decide == DecideMode.PerRequest ? 1 : demand;
        decimal allowance = decision.Allowance["usd"];
        var parts = new List<ArmOutcome>();
        foreach (var (name, share) in decision.Shares ?? new Dictionary<string, double> { [decision.Arm] = 1 })
        {
            if (int.TryParse(name, out int arm))
            {
                var (rate, cost) = truth(arm, Period);
                int count = (int)Math.Min((decimal)Math.Floor(share * units), cost > 0 ? allowance / cost : units);
                parts.Add(new ArmOutcome(name, count, Binomial.Sample(_random, rate, count), [("usd", count * cost)]));
                (served[arm], allowance, Reward) = (served[arm] + count, allowance - (count * cost), Reward + parts[^1].Reward);
            }
        }

        var outcome = parts.Count == 0 ? new Outcome { Demand = units }
            : decision.Shares is not null ? new Outcome { Demand = units, Arms = parts }
            : new Outcome { Demand = units, Served = parts[0].Served, Reward = parts[0].Reward, Used = parts[0].Used };
        if (Delay > 0)
        {
            _unreported.Enqueue((Period, decision.Id, outcome));
        }
        else
        {
            Campaign.Record(Noon, decision.Id, outcome);
        }
    }
}
