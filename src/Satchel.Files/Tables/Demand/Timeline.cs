using System.Runtime.InteropServices;

namespace Satchel.Files.Tables;

/// <summary>Puts readings in the order of time, and makes one of those that share a time.</summary>
internal static class Timeline
{
    /// <param name="readings">The readings in the file's order, which are changed in place.</param>
    /// <param name="table">Their table.</param>
    /// <param name="rowsDiffer">Whether something tells rows of the same time apart, such as a column of products.</param>
    /// <param name="isEvents">Whether each row is an event.</param>
    public static void Arrange(List<Reading> readings, Table table, bool rowsDiffer, bool isEvents)
    {
        var all = CollectionsMarshal.AsSpan(readings);
        if (!readings.TrueForAll(reading => reading.Stamp.IsMidnight))
        {
            Place(all, new LocalClock(table.Options.Timezone));
        }

        all.Sort((one, other) => one.Stamp.Instant.CompareTo(other.Stamp.Instant));
        var (times, shared) = (0, new List<Range>());
        for (int start = 0, end; start < all.Length; start = end, times++)
        {
            end = EndOfTime(all, start);
            if (end - start > 1 && !isEvents)
            {
                shared.Add(start..end);
            }
        }

        bool mostlySingle = !rowsDiffer && 2 * shared.Count < times;
        var merging = shared.Count > 0 ? SharedTimes.Judge(all, shared, mostlySingle, table) : Merging.Sum;
        int kept = 0;
        for (int start = 0, end; start < all.Length; start = end)
        {
            end = EndOfTime(all, start);
            all[kept++] = new Reading(all[start].Stamp, SharedTimes.Merge(all[start..end], merging));
        }

        readings.RemoveRange(kept, readings.Count - kept);
    }

    /// <summary>Where clocks went back, the later half of the rows that show one time belong to its second passing.</summary>
    private static void Place(Span<Reading> readings, LocalClock clock)
    {
        var passedTwice = new Dictionary<DateTime, List<int>>();
        bool newestFirst = readings[0].Stamp.Wall > readings[^1].Stamp.Wall;
        for (int i = 0; i < readings.Length && clock.HasZone; i++)
        {
            if (clock.PassedTwice(readings[i].Stamp))
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(passedTwice, readings[i].Stamp.Wall, out _) ??= []).Add(i);
            }
            else
            {
                readings[i] = readings[i] with { Stamp = clock.Place(readings[i].Stamp) };
            }
        }

        foreach (var rows in passedTwice.Values)
        {
            foreach (var (rank, i) in (newestFirst ? rows.AsEnumerable().Reverse() : rows).Index())
            {
                readings[i] = readings[i] with { Stamp = clock.Place(readings[i].Stamp, secondPassing: 2 * rank >= rows.Count) };
            }
        }
    }

    private static int EndOfTime(ReadOnlySpan<Reading> readings, int start)
    {
        int end = start + 1;
        while (end < readings.Length && readings[end].Stamp.Instant == readings[start].Stamp.Instant)
        {
            end++;
        }

        return end;
    }
}
