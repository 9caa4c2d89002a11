using System.Text.RegularExpressions;

namespace Satchel.Files.Tables;

/// <summary>
/// Tells which way the rows of a table with no full dates run, from such labels as <c>Mar 1</c> if it has them.
/// </summary>
internal static partial class RowOrder
{
    /// <summary>A leap year, so that every day of the calendar is in it.</summary>
    private const int AnyYear = 2024;

    public static bool IsNewestFirst(Table table, int demand)
    {
        bool IsLabel(int column) =>
            column != demand && table.Distinct(column) > 1
            && (Headers.Named(table.Name(column)) != TimeHint.None || !table.HoldsNumbers(column));
        int label = table.Columns.FirstOrDefault(IsLabel, -1);
        if (label < 0)
        {
            return false;
        }

        bool forward = table.Mostly(label, row => Year().IsMatch(row[label]))
            ? NumbersRise(table, label)
            : DaysRise(table, label);
        string order = forward ? "oldest first" : "newest first";
        table.Remarks.Warn($"Found no full dates in {table.Describe(label)}, so each row is taken as a period, {order}.");
        return !forward;
    }

    /// <summary>In a date of any language or calendar, some number mostly goes up by one from each period to the next.</summary>
    private static bool NumbersRise(Table table, int label)
    {
        if (2 * table.Distinct(label) <= table.Sample.Count)
        {
            throw new TimeColumn(table, [label]).Refuse(table.Sample[0]);
        }

        int SumOfNumbers(Row row) => Number().Matches(row[label].ToString()).Sum(number => TimeText.Digits(number.ValueSpan));
        int[] sums = [.. table.Sample.Select(SumOfNumbers)];
        return sums.Zip(sums.Skip(1), (sum, next) => Math.Sign(next - sum)).Sum() >= 0;
    }

    private static bool DaysRise(Table table, int label)
    {
        DateOrder[] orders = [DateOrder.Dmy, DateOrder.Mdy];
        int[][] readings = [.. orders.Select(order => Steps(table, label, order)).Where(steps => steps.Length > 0)];
        bool forward = readings.Length == 0 || readings.Any(steps => steps.All(step => step is > 0 and <= 92));
        if (!forward && !readings.Any(steps => steps.All(step => step >= 366 - 92)))
        {
            var row = table.Sample[0];
            string dates = $"Dates such as {Remarks.Quote(row[label])} in {table.Describe(label)}";
            throw table.Sheet.Refuse(
                row.Line, $"{dates} have no year, and are repeated or out of order. Export them with their year.");
        }

        return forward;
    }

    /// <summary>
    /// The days from each row's date on to the next one's, around the year. Empty if the labels are not such dates.
    /// </summary>
    private static int[] Steps(Table table, int label, DateOrder order)
    {
        int? Day(Row row) => row[label].ContainsAnyExceptInRange('0', '9')
            ? TimeText.Parse($"{row[label]} {AnyYear}", order)?.Wall.DayOfYear
            : null;
        int?[] days = [.. table.Sample.Where(row => !row[label].IsEmpty && !RowKinds.IsTotal(row)).Select(Day)];
        return days.Contains(null) ? [] : [.. days.Zip(days.Skip(1), (day, next) => (next!.Value - day!.Value + 366) % 366)];
    }

    [GeneratedRegex("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])|年")]
    private static partial Regex Year();

    [GeneratedRegex("[0-9]{1,4}")]
    private static partial Regex Number();
}
