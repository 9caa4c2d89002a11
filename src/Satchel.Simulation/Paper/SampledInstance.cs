using Satchel.Numerics;

namespace Satchel.Simulation.Paper;

/// <summary>
/// One sample of means and of demand, with the parameters of the paper's experiments. The paper's own means were not published,
/// so they are drawn uniformly from [0.05, 0.95] until some budget binds.
/// </summary>
internal sealed class SampledInstance
{
    public const int Arms = 10;
    public const int Resources = 3;

    private const int BudgetPerPeriod = 3;
    private const int LongestHorizon = 15_000;
    private const double Alpha = 2, Beta = 0.5, Sigma = 0.5;

    /// <summary>q̄: twice the mean demand, which is seven standard deviations above it.</summary>
    private const double MostDemand = 8;

    private static readonly string[] Entries = ["reward", .. Enumerable.Range(1, Resources).Select(i => $"resource-{i}")];

    private readonly long _seed;
    private readonly double[] _demand;

    /// <summary>Samples the instance with this number, from 1. The first two are the paper's groups.</summary>
    public SampledInstance(int number)
    {
        var random = new SeededRandom(PaperSize.Seed, number);
        Number = number;
        _seed = random.NextInt64();
        _demand = [.. Ar1Demand.Sample(Alpha, Beta, Sigma, LongestHorizon, _seed).Select(demand => Math.Min(demand, MostDemand))];
        do
        {
            var spec = Spec(LongestHorizon);
            var means = spec.Arms.ToDictionary(arm => arm.Name, IReadOnlyDictionary<string, double> (_) => SampleMeans(random));
            Market = Market.TruncatedNormal(spec, means);
        }
        while (Optimum.Of(Over(LongestHorizon)).ShadowPrices.Max() < 1e-9);
    }

    public int Number { get; }

    public Market Market { get; }

    /// <summary>The instance's first periods, under the paper's noise and stopping rule, advised by its forecaster.</summary>
    public Scenario Over(int periods) =>
        new(Spec(periods), _demand[..periods], Market) { Noise = Noise.PerPeriod, Stopping = Stopping.Paper };

    private static Dictionary<string, double> SampleMeans(Random random) =>
        Entries.ToDictionary(entry => entry, _ => 0.05 + (0.9 * random.NextDouble()));

    private static Amounts OfEachResource(decimal amount) => [.. Entries[1..].Select(resource => (resource, amount))];

    private CampaignSpec Spec(int periods)
    {
        Arm[] arms = [.. Enumerable.Range(1, Arms).Select(arm => new Arm($"arm-{arm}", 1, OfEachResource(1)))];
        return new($"instance-{Number}", periods, OfEachResource(BudgetPerPeriod * periods), arms)
        {
            Demand = new() { Max = MostDemand },
            Forecast = "ar",
            Seed = _seed,
        };
    }
}
