using Satchel.Simulation;

namespace Satchel.Benchmarks.Speed;

/// <summary>Seeded campaigns with three resources, of which some bind, for measuring speed.</summary>
internal static class Instances
{
    public static readonly string[] Resources = ["r1", "r2", "r3"];

    /// <summary>Means as the LP takes them: a row of rewards, then a row for each resource.</summary>
    public static double[] Table(Random random, int arms) =>
        [.. Enumerable.Range(0, arms * (Resources.Length + 1)).Select(_ => 0.05 + (0.9 * random.NextDouble()))];

    public static Scenario Scenario(int arms, int periods, double demand, DecideMode decide = DecideMode.PerPeriod)
    {
        Amounts Each(decimal amount) => [.. Resources.Select(resource => (resource, amount))];
        Arm[] options = [.. Enumerable.Range(0, arms).Select(arm => new Arm($"arm-{arm}", 1, Each(1)))];
        var spec = new CampaignSpec("speed", periods, Each((decimal)(0.4 * demand * periods)), options)
        {
            Decide = decide,
            Demand = new() { Max = 2 * demand, History = [.. Enumerable.Repeat<double?>(demand, 20)] },
        };

        double[] table = Table(new Random(1), arms);
        var means = options.Index().ToDictionary(
            arm => arm.Item.Name,
            IReadOnlyDictionary<string, double> (arm) =>
                Resources.Prepend("reward").Index().ToDictionary(
                    entry => entry.Item, entry => table[(entry.Index * arms) + arm.Index]));
        return new Scenario(spec, [.. Enumerable.Repeat(demand, periods)], Market.Bernoulli(spec, means));
    }

    /// <summary>Outcomes of one unit, by arm, drawn beforehand so that the market's time is not measured.</summary>
    public static Dictionary<string, Outcome[]> UnitOutcomes(Scenario scenario, int each)
    {
        var random = new Random(2);
        double[] totals = new double[Resources.Length + 1];
        Outcome Draw(int arm)
        {
            scenario.Market.Draw(arm, 1, random, totals);
            Amounts used = [.. Resources.Select((name, i) => (name, (decimal)totals[i + 1]))];
            return new Outcome { Reward = (decimal)totals[0], Used = used };
        }

        return scenario.Campaign.Arms.Index().ToDictionary(
            arm => arm.Item.Name, arm => Enumerable.Range(0, each).Select(_ => Draw(arm.Index)).ToArray());
    }
}
