namespace Satchel.Files.Tables;

/// <summary>Finds the column of demand where the user has named none.</summary>
internal sealed class DemandColumns(Table table, TimeColumn? time, int? namedTime, bool isEvents)
{
    private readonly string _choose = table.Options.Spell("column", "NAME");
    private readonly string _count = table.Options.Spell("column", DemandSource.CountRows);

    /// <summary>The columns of numbers that are not times, parts of times, identifiers or row numbers.</summary>
    public List<int> Candidates() =>
    [
        .. Others().Where(column =>
            table.HoldsNumbers(column) && Headers.Named(table.Name(column)) == TimeHint.None && !NumbersRows(column)),
    ];

    /// <summary>The column, or null if rows are to be counted.</summary>
    public int? Likeliest()
    {
        var candidates = Candidates();
        if (candidates.FindAll(column => Phrases.Key(table.Name(column)) == "demand") is [var demand])
        {
            return demand;
        }

        var units = candidates.FindAll(CouldBeUnits);
        if (units.Count == 0 && UnreadableCount() is { } unreadable)
        {
            return unreadable;
        }

        if (isEvents && units.Count == 0 && candidates.Count > 0)
        {
            table.Remarks.Warn($"Counted each row as one unit of demand. To add up {table.List(candidates)}, give {_choose}.");
            return null;
        }

        var likely = Narrowed(units.Count > 0 ? units : candidates);
        string orCount = isEvents ? $", or count rows with {_count}" : "";
        return likely switch
        {
            [] => WithoutNumbers(),
            [var only] => Announced(only, candidates),
            _ => throw table.Sheet.Refuse(
                $"The columns {table.List(likely)} could each be the demand. Choose one with {_choose}{orCount}."),
        };
    }

    /// <summary>Leaves out constants and earlier ranges, and all but the total of columns that have one.</summary>
    private List<int> Narrowed(List<int> columns)
    {
        string[] names = [.. columns.Select(table.Name)];
        var current = columns.FindAll(column => !Headers.IsComparison(table.Name(column), names));
        var varying = current.FindAll(column => isEvents || table.Distinct(column) > 1);
        var likely = varying.Count > 0 ? varying : current;
        var totals = likely.FindAll(column => Labels.IsTotal(table.Name(column)) && IsSumOf(column, likely));
        return totals.Count == 1 ? totals : likely;
    }

    private IEnumerable<int> Others() =>
        table.Columns.Except(time?.Columns ?? [])
            .Where(column => column != namedTime && !Headers.IsIdentifier(table.Name(column)));

    private int Announced(int column, List<int> candidates)
    {
        if (isEvents && !Headers.IsCount(table.Name(column)))
        {
            table.Remarks.Warn($"Added up {table.Describe(column)}. To count rows instead, give {_count}.");
        }
        else if (candidates.Count > 1)
        {
            string others = table.List(candidates.Except([column]));
            table.Remarks.Note($"Took {table.Describe(column)} as the demand. For {others}, give {_choose}.");
        }

        return column;
    }

    /// <summary>A count such as <c>12 dozen</c> must be refused, and not passed over for money or a count of the rows.</summary>
    private int? UnreadableCount()
    {
        bool IsUnreadableCount(int column) =>
            Headers.IsCount(table.Name(column)) && !table.HoldsNumbers(column)
            && table.Mostly(column, row => char.IsDigit(row[column][0]));
        return Others().FirstOrDefault(IsUnreadableCount, -1) is >= 0 and var found ? found : null;
    }

    private int? WithoutNumbers()
    {
        if (isEvents || (time is not null && table.Sample.Select(time.Read).Distinct().Count() < table.Sample.Count))
        {
            table.Remarks.Note($"Counted each row as one unit of demand.");
            return null;
        }

        string fix = time is null ? $"Name it with {_choose}" : $"To count rows, give {_count}";
        return Others().ToList() is [var only]
            ? only
            : throw table.Sheet.Refuse($"None of the columns {table.List(table.Columns)} holds demand. {fix}.");
    }

    private bool CouldBeUnits(int column)
    {
        string name = table.Name(column);
        bool IsMarked(Row row) =>
            WrittenNumber.TryParse(row[column], out var number) && number.Form is NumberForm.Money or NumberForm.Percent;
        return !Headers.IsMoney(name) && !Headers.IsRatio(name) && !Headers.IsRunningTotal(name)
            && !(isEvents && Labels.IsTotal(name)) && !table.Mostly(column, IsMarked);
    }

    private bool IsSumOf(int total, List<int> columns) =>
        table.Mostly(total, row =>
            2L * UndatedRows.PeriodOf(row, total) == columns.Sum(column => (long)UndatedRows.PeriodOf(row, column)));

    private bool NumbersRows(int column) =>
        column == 0 && table.Name(0).Length == 0 && table.Columns.Count > 1
        && table.Sample.Zip(table.Sample.Skip(1), (row, next) => TimeText.Digits(next[0]) - TimeText.Digits(row[0]))
            .All(step => step == 1);
}
