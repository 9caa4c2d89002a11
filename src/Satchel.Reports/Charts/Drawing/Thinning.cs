namespace Satchel.Reports.Charts.Drawing;

/// <summary>Keeps a drawing small however long its series, without hiding a burst or a dip.</summary>
internal static class Thinning
{
    /// <summary>Cuts <paramref name="count"/> items into at most <paramref name="most"/> runs of nearly equal length.</summary>
    public static IEnumerable<(int Start, int End)> Buckets(int count, int most)
    {
        long buckets = Math.Min(count, most);
        for (long bucket = 0; bucket < buckets; bucket++)
        {
            yield return ((int)(bucket * count / buckets), (int)((bucket + 1) * count / buckets));
        }
    }

    /// <summary>
    /// The indices worth drawing: both ends, and the least and greatest value in each of <paramref name="columns"/> slices
    /// of the axis. A slice with no known value keeps one NaN, so that the gap shows.
    /// </summary>
    public static IEnumerable<int> Extremes(IReadOnlyList<double> values, Func<int, double> place, int columns)
    {
        if (values.Count <= 2 * columns)
        {
            return Enumerable.Range(0, values.Count);
        }

        SortedSet<int> kept = [0, values.Count - 1];
        int least = 0, greatest = 0, column = (int)(place(0) * columns);
        for (int i = 1; i < values.Count; i++)
        {
            int next = (int)(place(i) * columns);
            if (next != column)
            {
                kept.UnionWith([least, greatest]);
                (least, greatest, column) = (i, i, next);
            }

            least = values[i] < values[least] || double.IsNaN(values[least]) ? i : least;
            greatest = values[i] > values[greatest] || double.IsNaN(values[greatest]) ? i : greatest;
        }

        kept.UnionWith([least, greatest]);
        return kept;
    }
}
