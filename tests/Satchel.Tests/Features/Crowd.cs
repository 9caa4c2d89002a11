using Satchel.Numerics;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Features;

/// <summary>Who is asking: one of four groups, a standard normal size, and the request's number.</summary>
internal readonly record struct Visitor(int Index, int Group, double Size);

/// <summary>
/// Made-up requests for three arms that cost 0, 1 and 2. Unless a test says otherwise, the dear arm is worth its cost only in
/// group 0, and the middle one only in group 1.
/// </summary>
internal sealed class Crowd(int seed)
{
    public static readonly string[] Arms = ["free", "middle", "dear"];

    private readonly SeededRandom _random = new(seed);
    private int _served;

    public Func<Visitor, int, double> Rate { get; init; } = Usual;

    public Func<Visitor, FeatureValues> Describe { get; init; } =
        visitor => [("group", $"g{visitor.Group}"), ("size", Math.Exp(visitor.Size))];

    public static double Usual(Visitor visitor, int arm) => (visitor.Group, arm) switch
    {
        (0, 2) => 0.9,
        (1, > 0) => 0.7,
        _ => 0.3,
    };

    /// <summary>By default the budget is just enough to give groups 0 and 1 their arms.</summary>
    public static CampaignSpec Spec(int requests, double pace = 0.75) => new(
        "crowd", 10, [("cost", (decimal)(pace * requests))], [.. Arms.Select((name, i) => new Arm(name, 1, [("cost", i)]))])
    {
        Decide = DecideMode.PerRequest,
        Features = [new("group", FeatureKind.Category), new("size", FeatureKind.Number)],
    };

    public static Campaign Start(CampaignSpec spec, int requests, CampaignOptions? options = null)
    {
        var campaign = new Campaign(spec, Noon, options);
        campaign.Advise(Noon, requests);
        return campaign;
    }

    public static Outcome OutcomeOf(int arm, bool won) => new() { Reward = won ? 1 : 0, Used = [("cost", arm)] };

    public static double ShareOf(IEnumerable<Served> served, string arm) =>
        served.Average(each => each.Decision.Arm == arm ? 1 : 0);

    public Visitor Next() => new(_served++, _random.Next(4), MathNet.Numerics.Distributions.Normal.Sample(_random, 0, 1));

    public bool Wins(Visitor visitor, int arm) => _random.NextDouble() < Rate(visitor, arm);

    public Served[] Serve(Campaign campaign, int requests, int period = 1) =>
        [.. Enumerable.Range(0, requests).Select(_ => ServeOne(campaign, period))];

    private Served ServeOne(Campaign campaign, int period)
    {
        var visitor = Next();
        FeatureValues features = campaign.Spec.Features.Count > 0 ? Describe(visitor) : [];
        var decision = campaign.Decide(Noon, new DecisionRequest { Features = features, Period = period });
        int arm = Array.IndexOf(Arms, decision.Arm);
        if (arm >= 0)
        {
            campaign.Record(Noon, decision.Id, OutcomeOf(arm, Wins(visitor, arm)));
        }

        return new Served(visitor, decision, arm >= 0 ? Rate(visitor, arm) : 0);
    }
}

/// <summary>A decision, and the true mean of its reward.</summary>
internal sealed record Served(Visitor Visitor, Decision Decision, double Worth);
