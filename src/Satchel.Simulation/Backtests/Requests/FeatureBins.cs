using Satchel.Files.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>
/// A log's features as small whole numbers, which is all that trees and tests need: a number's rank, so that its scale and skew
/// do not matter, or a category's place among the commonest. 0 is a missing value.
/// </summary>
internal sealed class FeatureBins
{
    public const int Most = 128;

    private const int MostSampled = 100_000;

    private readonly byte[][] _bins;
    private readonly int[] _counts;

    public FeatureBins(Log log)
    {
        Features = log.Features.Declared;
        (_bins, _counts) = (new byte[Features.Count][], new int[Features.Count]);
        int[] sample = [.. Enumerable.Range(0, log.Count).Where(row => Log.GroupOf(row, log.Count) < MostSampled)];
        for (int feature = 0; feature < Features.Count; feature++)
        {
            double[] seen = [.. sample.Select(row => log.Features.Code(row, feature)).Where(code => !double.IsNaN(code)).Order()];
            var binOf = IsOrdered(feature) ? ByRank(seen) : ByFrequency(seen);
            _bins[feature] = new byte[log.Count];
            for (int row = 0; row < log.Count; row++)
            {
                double code = log.Features.Code(row, feature);
                _bins[feature][row] = (byte)(double.IsNaN(code) ? 0 : 1 + binOf(code));
            }

            _counts[feature] = _bins[feature].Max() + 1;
        }
    }

    public IReadOnlyList<Feature> Features { get; }

    /// <summary>By row.</summary>
    public ReadOnlySpan<byte> this[int feature] => _bins[feature];

    public int Count(int feature) => _counts[feature];

    public bool IsOrdered(int feature) => Features[feature].Kind == FeatureKind.Number;

    /// <summary>A row's bin among fewer: wider ranges, or the commonest categories and the rest.</summary>
    public int Coarse(int feature, int row, int count) => _bins[feature][row] switch
    {
        0 => 0,
        var bin when IsOrdered(feature) => 1 + ((bin - 1) * (count - 1) / (_counts[feature] - 1)),
        var bin => Math.Min(bin, count - 1),
    };

    private static Func<double, int> ByRank(double[] sorted)
    {
        var ranks = Enumerable.Range(1, sorted is [] ? 0 : Most - 2).Select(cut => cut * sorted.Length / (Most - 1));
        double[] cuts = [.. ranks.Select(rank => sorted[rank]).Distinct()];
        return number => Array.BinarySearch(cuts, number) is var found && found >= 0 ? found : ~found;
    }

    private static Func<double, int> ByFrequency(double[] codes)
    {
        var places = codes.CountBy(code => code).OrderByDescending(each => each.Value).Take(Most - 2).Index()
            .ToDictionary(each => each.Item.Key, each => each.Index);
        return code => places.GetValueOrDefault(code, places.Count);
    }
}
