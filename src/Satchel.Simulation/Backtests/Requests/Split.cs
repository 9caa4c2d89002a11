using Satchel.Files.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>Divides rows in two by one feature. <paramref name="Left"/> has a bit for each bin that goes left.</summary>
internal readonly record struct Split(int Feature, UInt128 Left)
{
    private const int FewestRows = 4;

    /// <summary>In standard errors, how clearly the second half of the rows must show what the first half found.</summary>
    private const double Confirmation = 1;

    public bool GoesLeft(FeatureBins bins, int row) => ((Left >> bins[Feature][row]) & 1) == 1;

    /// <summary>
    /// The split that best explains an entry, or null. Half of the rows find each feature's best, and the other half must confirm
    /// it, so a feature with many values has no head start.
    /// </summary>
    public static Split? Best(Log log, FeatureBins bins, ReadOnlySpan<int> rows, int entry, Predicate<int> confirms)
    {
        if (rows.Length < 4 * FewestRows || Standardised(log, rows, entry) is not { } values)
        {
            return null;
        }

        bool[] halves = Array.ConvertAll(rows.ToArray(), row => confirms(row));
        var (best, most) = (default(Split?), 0.0);
        for (int feature = 0; feature < bins.Features.Count; feature++)
        {
            var (finding, confirming) = (new Sum[bins.Count(feature)], new Sum[bins.Count(feature)]);
            var column = bins[feature];
            for (int i = 0; i < rows.Length; i++)
            {
                (halves[i] ? confirming : finding)[column[rows[i]]] += new Sum(1, values[i]);
            }

            var (left, found, confirmed) = Cut(finding, confirming, bins.IsOrdered(feature));
            if (confirmed >= Confirmation && found * confirmed > most)
            {
                (best, most) = (new Split(feature, left), found * confirmed);
            }
        }

        return best;
    }

    /// <summary>The best cut, and the difference that it makes in each half, in standard errors.</summary>
    private static (UInt128 Left, double Found, double Confirmed) Cut(Sum[] finding, Sum[] confirming, bool isOrdered)
    {
        int[] order = [.. Enumerable.Range(0, finding.Length)];
        if (!isOrdered)
        {
            // Some cut in the order of their means is the best of all (Fisher 1958). A rare category's is pulled to the middle.
            Array.Sort(Array.ConvertAll(finding, bin => bin.Total / (bin.Rows + FewestRows)), order);
        }

        var (allFinding, allConfirming) = (finding.Aggregate((a, b) => a + b), confirming.Aggregate((a, b) => a + b));
        (Sum leftFinding, Sum leftConfirming, UInt128 left) = (default, default, 0);
        (UInt128 Left, double Found, double Confirmed) best = default;
        foreach (int bin in order)
        {
            (leftFinding, leftConfirming) = (leftFinding + finding[bin], leftConfirming + confirming[bin]);
            left |= UInt128.One << bin;
            if (finding[bin].Rows > 0 && leftFinding.Against(allFinding) is var found && Math.Abs(found) > best.Found)
            {
                best = (left, Math.Abs(found), Math.Sign(found) * leftConfirming.Against(allConfirming));
            }
        }

        return best;
    }

    /// <summary>Null where the entry does not vary.</summary>
    private static double[]? Standardised(Log log, ReadOnlySpan<int> rows, int entry)
    {
        double[] values = Array.ConvertAll(rows.ToArray(), row => log.Entry(row, entry));
        double mean = values.Average(), deviation = Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
        return deviation > 1e-9 * mean ? Array.ConvertAll(values, value => (value - mean) / deviation) : null;
    }

    private readonly record struct Sum(double Rows, double Total)
    {
        public static Sum operator +(Sum a, Sum b) => new(a.Rows + b.Rows, a.Total + b.Total);

        /// <summary>How far these rows' mean lies above that of the rest of a whole; 0 if either has too few.</summary>
        public double Against(Sum whole) => whole.Rows - Rows is >= FewestRows and var rest && Rows >= FewestRows
            ? ((Total / Rows) - ((whole.Total - Total) / rest)) * Math.Sqrt(Rows * rest / whole.Rows)
            : 0;
    }
}
