using Satchel.Storage.History;

namespace Satchel.Server.Dashboard.Views;

/// <summary>Lays a campaign's slices along the axis of periods.</summary>
internal static class Slicing
{
    private const int MostSharp = 200;

    /// <summary>From the start to now: coarse slices, and then sharp ones over as much of the range as they reach.</summary>
    public static IEnumerable<(Slice Slice, double End)> UpTo(CampaignHistory history, double now, TimeRange range)
    {
        var (coarse, width) = (history.ByPeriod.Slices, history.ByPeriod.Width);
        int last = (int)Math.Ceiling(now);
        long sharpFrom =
            range.From is { } from ? Math.Max(from / width, (history.Lately.First + width - 2) / width) * width : last;
        long end = 0;
        for (int index = 0; index < coarse.Count && end < Math.Min(sharpFrom, last); index++)
        {
            end += width;
            yield return (coarse[index], Math.Min(now, end));
        }

        if (end < Math.Min(sharpFrom, last))
        {
            yield return (new Slice(), Math.Min(now, end = sharpFrom));
        }

        for (long stride = ((last - end) / MostSharp) + 1; end < last; end += stride)
        {
            var joined = new Slice();
            for (long period = end + 1; period <= Math.Min(end + stride, history.Lately.Last); period++)
            {
                joined.Absorb(history.Lately[(int)period] ?? new Slice());
            }

            yield return (joined, Math.Min(now, end + stride));
        }
    }

    /// <summary>
    /// Where each slice of requests ends, in periods. Null with no clock, or if the requests' times do not tell them apart.
    /// </summary>
    public static double[]? OnClock(Slice[] slices, Terms terms)
    {
        if (terms.Calendar is not { } calendar || slices.Length == 0)
        {
            return null;
        }

        double latest = 0;
        double[] ends = Array.ConvertAll(slices, slice =>
        {
            var (period, time) = slice.Latest;
            var (start, end) = (calendar.StartOf(period), calendar.StartOf(period + 1));
            return latest = Math.Max(latest, period - 1 + Math.Clamp((time - start) / (end - start), 0, 1));
        });
        return ends[^1] > ends[0] ? ends : null;
    }
}
