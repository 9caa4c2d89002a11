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

        bool mostlySingle = !rowsDiffer && shared.Count > 0 && 2 * shared.Count < times;
        var merge = HoldTheirOwnTotals(all, shared) ? Merge.Largest : mostlySingle ? Merge.SumUnlessCopies : Merge.Sum;
        if (shared.Count > 0)
        {
            Report(all, shared, merge, table);
        }

        int kept = 0;
        for (int start = 0, end; start < all.Length; start = end)
        {
            end = EndOfTime(all, start);
            all[kept++] = new Reading(all[start].Stamp, Merged(all[start..end], merge));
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

    /// <summary>Whether at every time one row is the sum of the others, whatever it is called.</summary>
    private static bool HoldTheirOwnTotals(ReadOnlySpan<Reading> readings, List<Range> shared)
    {
        int proofs = 0;
        foreach (var range in shared)
        {
            var (sum, largest) = (Merged(readings[range], Merge.Sum), Merged(readings[range], Merge.Largest));
            if (Math.Abs(sum - (2 * largest)) > 1e-9 * sum)
            {
                return false;
            }

            proofs += readings[range].Length > 2 && sum > 0 ? 1 : 0;
        }

        return proofs >= 3;
    }

    private static double Merged(ReadOnlySpan<Reading> rows, Merge merge)
    {
        var (sum, largest, total, known, copies) = (0.0, 0.0, double.NaN, false, true);
        foreach (var row in rows)
        {
            copies &= row.Value == rows[0].Value;
            if (row.IsKnown)
            {
                (sum, largest, known) = (sum + row.Value, Math.Max(largest, row.Value), true);
                total = row.IsTotal ? double.MaxNumber(total, row.Value) : total;
            }
        }

        return !known ? double.NaN
            : !double.IsNaN(total) ? total
            : merge == Merge.Largest || (merge == Merge.SumUnlessCopies && copies) ? largest
            : sum;
    }

    private static void Report(ReadOnlySpan<Reading> readings, List<Range> shared, Merge merge, Table table)
    {
        var first = readings[shared[0]].ToArray();
        if (merge == Merge.Largest || first.Any(reading => reading.IsTotal))
        {
            table.Remarks.Note($"Took the row that holds each time's total, and skipped its parts.");
        }
        else if (merge == Merge.Sum)
        {
            table.Remarks.Note($"Added up the rows that share a time.");
        }
        else
        {
            var stamp = first[0].Stamp;
            bool atNight = stamp is { OffsetMinutes: null, Wall: { Hour: >= 1 and <= 3, DayOfWeek: DayOfWeek.Sunday } };
            string fix = atNight ? $" If the clocks went back, give {table.Options.Spell("timezone", "ZONE")}." : "";
            string time = Periods.Spell(stamp, withClock: !stamp.IsMidnight);
            table.Remarks.Warn(
                $"Times such as {time} are repeated. Equal rows were counted once, and others added up.{fix}");
        }
    }

    private enum Merge
    {
        Sum,
        SumUnlessCopies,
        Largest,
    }
}
