using System.Text.RegularExpressions;

namespace Satchel.Files.Tables;

/// <summary>Finds where a table keeps its times.</summary>
internal static partial class TimeColumns
{
    /// <summary>The table's times, or null if it has none.</summary>
    /// <param name="table">The table.</param>
    /// <param name="named">The column that the user named, if any.</param>
    /// <param name="taken">Columns that are known to hold something else.</param>
    public static TimeColumn? Find(Table table, int? named, IReadOnlyCollection<int> taken)
    {
        int[] columns = named is { } only ? [only] : [.. table.Columns.Except(taken)];
        var written = columns.Where(column => HoldsTimes(table, column, isNamed: named is not null)).ToList();
        var years = written.FindAll(column => Headers.Named(table.Name(column)) == TimeHint.Year && table.HoldsNumbers(column));
        if (written.Count > years.Count)
        {
            return new TimeColumn(table, [Main(table, [.. written.Except(years)])]);
        }

        return years is [var year, ..]
            ? FromParts(table, year)
            : columns.Select(column => Numbered(table, column)).FirstOrDefault(found => found is not null);
    }

    /// <summary>
    /// A bare number is a time only as 20250301, in the first of several columns, or under a name that says so.
    /// </summary>
    private static bool HoldsTimes(Table table, int column, bool isNamed)
    {
        string name = table.Name(column);
        var hint = TimeColumn.HintOf(table, column);
        if (table.HoldsNumbers(column) && !isNamed && Headers.Named(name) == TimeHint.None)
        {
            bool standsOut = column == 0 || table.Mostly(column, row => row[column].Length == "yyyymmdd".Length);
            bool likely = hint is TimeHint.Date or TimeHint.Time
                || (standsOut && table.Columns.Count > 1 && !Headers.IsIdentifier(name));
            if (!likely || Headers.IsCount(name))
            {
                return false;
            }

            hint = hint == TimeHint.Date ? hint : TimeHint.None;
        }

        return table.Mostly(column, row => RowKinds.AnyTime(row[column], hint) is not null);
    }

    /// <summary>
    /// Of the columns that every row fills and that tell most rows apart, the one of a row's creation, else the first. Ends and
    /// last year's dates are left aside.
    /// </summary>
    private static int Main(Table table, List<int> columns)
    {
        var leading = columns.FindAll(column => !Headers.IsSecondary(table.Name(column)) && table.Distinct(column) > 1);
        leading = leading.Count > 0 ? leading : columns;
        int most = leading.Max(table.Distinct);
        bool IsFine(int column) => 2 * table.Distinct(column) > most;
        bool IsCoarse(int column) =>
            !IsFine(column) && Headers.Mentioned(table.Name(column)) is TimeHint.Week or TimeHint.Month or TimeHint.Year;

        // A total fills at most one of them, which says nothing of the columns.
        var rows = table.Sample.Where(row => !table.IsLabelledSum(row)).ToList();
        int chosen = leading.Where(column => !IsCoarse(column)).MaxBy(column =>
            (rows.Count(row => !Labels.IsMissing(row[column])), IsFine(column), Headers.IsCreation(table.Name(column))));
        if (leading.FindAll(column => column != chosen && IsFine(column)) is [var other, ..])
        {
            string fix = table.Options.Spell("time", "NAME");
            table.Remarks.Warn(
                $"Took the times from {table.Describe(chosen)}. For {table.Describe(other)} or another, give {fix}.");
        }

        return chosen;
    }

    /// <summary>A year, with the month and day or the week that stand in columns of their own.</summary>
    private static TimeColumn FromParts(Table table, int year)
    {
        int Column(TimeHint part) => table.Columns.FirstOrDefault(column => Headers.Named(table.Name(column)) == part, -1);
        var (month, day, week) = (Column(TimeHint.Month), Column(TimeHint.Day), Column(TimeHint.Week));
        int quarter = table.Columns.FirstOrDefault(column => Phrases.Key(table.Name(column)) is "quarter" or "quartal", -1);
        day = day >= 0 && table.HoldsNumbers(day) ? day : -1;

        static int Number(Row row, int column) => TimeText.Digits(row[column].TrimStart("QWKqwk "));
        int Month(Row row) => Number(row, month) is > 0 and var number ? number : DateWords.Month(Phrases.Key(row[month]));
        return (month, day, week, quarter) switch
        {
            ( >= 0, >= 0, _, _) =>
                new(table, [year, month, day], row => DateText.Date(Number(row, year), Month(row), Number(row, day))),
            (_, _, >= 0, _) => new(table, [year, week], row => DateText.Week(Number(row, year), Number(row, week))),
            ( >= 0, _, _, _) => new(table, [year, month], row => DateText.Date(Number(row, year), Month(row), 1)),
            (_, >= 0, _, _) => new(table, [year, day], row =>
                Number(row, day) is >= 1 and <= 366 and var nth
                    ? DateText.Date(Number(row, year), 1, 1)?.AddDays(nth - 1)
                    : null),
            (_, _, _, >= 0) =>
                new(table, [year, quarter], row => DateText.Date(Number(row, year), (3 * Number(row, quarter)) - 2, 1)),
            _ => new(table, [year]),
        };
    }

    /// <summary>
    /// Hours, days, weeks or months that are counted from 0, from a start that a comment above the table gives.
    /// </summary>
    private static TimeColumn? Numbered(Table table, int column)
    {
        var unit = Headers.Mentioned(table.Name(column));
        bool counted = Phrases.Words(table.Name(column)).Any(word => word is "nth" or "index" or "n")
            || table.Sample.Take(1).Any(row => row[column] is "0000");
        if (!counted || unit is not (TimeHint.Hour or TimeHint.Day or TimeHint.Week or TimeHint.Month)
            || !table.HoldsNumbers(column))
        {
            return null;
        }

        var starts = table.Above.Select(row => FirstDate().Match(row.Lead.ToString())).Where(match => match.Success);
        var start = starts.Select(match => TimeText.Parse(match.ValueSpan, DateOrder.Ymd)?.Wall).Reverse().Take(2).Min();
        return start is not { } origin ? null : new TimeColumn(table, [column], row => TimeText.Digits(row[column]) switch
        {
            < 0 or > 9999 => null,
            var count when unit == TimeHint.Month => new DateTime(origin.Year, origin.Month, 1).AddMonths(count),
            var count => origin.AddHours(count * (unit == TimeHint.Hour ? 1 : unit == TimeHint.Day ? 24 : 168)),
        });
    }

    [GeneratedRegex(@"(?<!\d)20\d\d-?\d\d-?\d\d(?!\d)")]
    private static partial Regex FirstDate();
}
