using Satchel.Numerics;
using Satchel.Policies;

namespace Satchel.Simulation.Paper;

/// <summary>How often the confidence bounds failed at one δ.</summary>
/// <param name="Delta">δ.</param>
/// <param name="WorstRate">The share of bounds that missed, at the number of samples where that share is largest.</param>
/// <param name="CleanRuns">The share of runs in which every bound held throughout.</param>
/// <param name="Promised">The lemma's 1 - 3KTdδ for that share. It says nothing where it is below 0.</param>
internal sealed record Misses(double Delta, double WorstRate, double CleanRuns, double Promised);

/// <summary>
/// Lemma 4.2: each confidence interval misses with probability at most 3δ, so all of them hold with probability 1 - 3KTdδ. A run
/// samples every arm of an instance T/K times, and checks the bounds that the policies use after each sample.
/// </summary>
internal sealed class Coverage
{
    private const int Entries = SampledInstance.Resources + 1;
    private const int RunsForEach = 20;

    private static readonly double[] Deltas = [0.9, 0.6, 0.3, 0.1, 0.01, 1e-3, 1e-4, 1e-8];

    public Coverage(PaperSize size, Market market)
    {
        Runs = RunsForEach * size.Runs;
        PaperOutcomes = Sample(size, market, coinFlips: false);
        CoinFlips = Sample(size, market, coinFlips: true);
    }

    public int Runs { get; }

    public IReadOnlyList<Misses> PaperOutcomes { get; }

    /// <summary>Outcomes of 0 or 1 with the same means. They vary most, so they test the bounds hardest.</summary>
    public IReadOnlyList<Misses> CoinFlips { get; }

    public Claim Claim() => new(
        "Lemma 4.2",
        "All confidence bounds hold with probability at least 1 - 3KTdδ.",
        "pairs of a δ and a kind of outcome reach that probability, and have no bound miss more often than 3δ",
        [.. PaperOutcomes.Concat(CoinFlips).Select(each => each.CleanRuns >= each.Promised && each.WorstRate <= 3 * each.Delta)]);

    private Misses[] Sample(PaperSize size, Market market, bool coinFlips)
    {
        int samples = size.Horizon / SampledInstance.Arms;
        Tally[] tallies = [.. Deltas.Select(delta => new Tally(-Math.Log(delta), new int[samples + 1], []))];
        for (int run = 0; run < Runs; run++)
        {
            var random = new SeededRandom(PaperSize.Seed, stream: PaperSize.Instances + 1 + run);
            foreach (var (count, mean, truth) in RunningMeans(market, samples, coinFlips, random))
            {
                foreach (var tally in tallies)
                {
                    tally.Check(run, count, mean, truth);
                }
            }
        }

        double boundsAtEachCount = (double)Runs * SampledInstance.Arms * Entries;
        double union = 3.0 * SampledInstance.Arms * size.Horizon * SampledInstance.Resources;
        return
        [
            .. Deltas.Zip(tallies, (delta, tally) => new Misses(
                delta,
                WorstRate: tally.BySamples.Max() / boundsAtEachCount,
                CleanRuns: 1 - ((double)tally.SpoiltRuns.Count / Runs),
                Promised: 1 - (union * delta))),
        ];
    }

    private static IEnumerable<(int Count, double Mean, double Truth)> RunningMeans(
        Market market, int samples, bool coinFlips, Random random)
    {
        for (int arm = 0; arm < SampledInstance.Arms; arm++)
        {
            double[] truth = new double[Entries], drawn = new double[Entries], sums = new double[Entries];
            market.Mean(arm, truth);
            for (int count = 1; count <= samples; count++)
            {
                market.Draw(arm, units: 1, random, drawn);
                for (int entry = 0; entry < Entries; entry++)
                {
                    // A coin that lands heads with the drawn probability keeps the mean.
                    sums[entry] += coinFlips ? Flip(random, drawn[entry]) : drawn[entry];
                    yield return (count, sums[entry] / count, truth[entry]);
                }
            }
        }
    }

    private sealed record Tally(double LogInverseDelta, int[] BySamples, HashSet<int> SpoiltRuns)
    {
        public void Check(int run, int count, double mean, double truth)
        {
            var bounds = new ConfidenceBounds(LogInverseDelta, count);
            if (truth < bounds.Lower(mean) || truth > bounds.Upper(mean))
            {
                BySamples[count]++;
                SpoiltRuns.Add(run);
            }
        }
    }

    private static int Flip(Random random, double chance) => random.NextDouble() < chance ? 1 : 0;
}
