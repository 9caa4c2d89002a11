namespace Satchel.Files.Tables;

/// <summary>Decides whether the rows that share a time are parts of its demand, copies, or parts beside their total.</summary>
internal static class SharedTimes
{
    /// <summary>How many times must show a pattern before it counts as more than chance.</summary>
    private const int FewestProofs = 3;

    /// <summary>Chooses how to merge, and says so in the table's remarks.</summary>
    /// <param name="readings">The readings, in the order of time.</param>
    /// <param name="shared">The runs of them that share a time.</param>
    /// <param name="mostlySingle">Whether the table seems meant to have one row a time.</param>
    /// <param name="table">Their table.</param>
    public static Merging Judge(ReadOnlySpan<Reading> readings, List<Range> shared, bool mostlySingle, Table table)
    {
        var tallies = new List<Tally>(shared.Count);
        foreach (var range in shared)
        {
            tallies.Add(Tally.Of(readings[range]));
        }

        bool holdTotals = HoldTheirOwnTotals(tallies);
        if (tallies.Exists(tally => tally.LabelledTotal < tally.Largest))
        {
            table.Remarks.Warn($"Rows labelled as 'All' or as totals were added like any other where they are not the largest.");
        }

        if (!holdTotals && tallies.Exists(tally => tally.HasTotal && !tally.AddsUp))
        {
            table.Remarks.Warn($"Rows labelled as 'All' or as totals stand for their time, though the others have another sum.");
        }

        if (holdTotals || tallies.Exists(tally => tally.HasTotal))
        {
            table.Remarks.Note($"Took the row that holds each time's total, and skipped its parts.");
            return holdTotals ? Merging.Largest : mostlySingle ? Merging.SumUnlessCopies : Merging.Sum;
        }

        if (mostlySingle || AreAllCopies(tallies))
        {
            WarnOfRepeats(readings[shared[0]][0].Stamp, table);
            return Merging.SumUnlessCopies;
        }

        table.Remarks.Note($"Added up the rows that share a time.");
        return Merging.Sum;
    }

    /// <summary>The demand of some rows that share a time, or NaN if none is known.</summary>
    public static double Merge(ReadOnlySpan<Reading> rows, Merging merging)
    {
        var tally = Tally.Of(rows);
        bool takesOne = tally.HasTotal || merging == Merging.Largest || (merging == Merging.SumUnlessCopies && tally.AreCopies);
        return takesOne || double.IsNaN(tally.Largest) ? tally.Largest : tally.Sum;
    }

    /// <summary>Whether at every time one row is the sum of the others, whatever it is called.</summary>
    private static bool HoldTheirOwnTotals(List<Tally> tallies) =>
        !tallies.Exists(tally => Math.Abs(tally.Sum - (2 * tally.Largest)) > 1e-9 * tally.Sum)
        && tallies.Count(tally => tally is { Rows: > 2, Sum: > 0 }) >= FewestProofs;

    /// <summary>Exports that overlap repeat their rows, and so does a total that has a single part.</summary>
    private static bool AreAllCopies(List<Tally> tallies) =>
        tallies.TrueForAll(tally => tally.AreCopies) && tallies.DistinctBy(tally => tally.Largest).Count() >= FewestProofs;

    private static void WarnOfRepeats(Stamp stamp, Table table)
    {
        bool atNight = stamp is { OffsetMinutes: null, Wall: { Hour: >= 1 and <= 3, DayOfWeek: DayOfWeek.Sunday } };
        string fix = atNight ? $" If the clocks went back, give {table.Options.Spell("timezone", "ZONE")}." : "";
        string time = Periods.Spell(stamp, withClock: !stamp.IsMidnight);
        table.Remarks.Warn($"Times such as {time} are repeated. Equal rows were counted once, and others added up.{fix}");
    }

    /// <summary>What the rows of one time come to. A largest value that no row gives is NaN.</summary>
    private readonly record struct Tally(int Rows, double Sum, double Largest, double LabelledTotal, bool AreCopies)
    {
        /// <summary>A total is never less than one of its parts, whatever its label says.</summary>
        public bool HasTotal => LabelledTotal >= Largest;

        /// <summary>Whether the largest row is the sum of the others, but for rounding.</summary>
        public bool AddsUp => Math.Abs(Sum - (2 * Largest)) <= 0.01 * Largest;

        public static Tally Of(ReadOnlySpan<Reading> rows)
        {
            var (sum, largest, total, copies) = (0.0, double.NaN, double.NaN, true);
            foreach (var row in rows)
            {
                sum += row.IsKnown ? row.Value : 0;
                largest = double.MaxNumber(largest, row.Value);
                total = row.IsTotal ? double.MaxNumber(total, row.Value) : total;
                copies &= row.Value.Equals(rows[0].Value);
            }

            return new Tally(rows.Length, sum, largest, total, copies);
        }
    }
}

/// <summary>How the rows that share a time become one.</summary>
internal enum Merging
{
    Sum,
    SumUnlessCopies,
    Largest,
}
