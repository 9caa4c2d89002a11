namespace Satchel.Files.Tables;

/// <summary>Reads demand by period from a table, as an export or a spreadsheet saved it.</summary>
internal static class DemandTable
{
    public static DemandSeries Read(string path, TableOptions options) => Read(Find(path, options, new Remarks()));

    public static Table Find(string path, TableOptions options, Remarks remarks) =>
        Choose(TableFile.Sheets(path, options, remarks), remarks);

    public static DemandSeries Read(Table table)
    {
        var (options, remarks) = (table.Options, table.Remarks);
        int? namedTime = options.Time is null ? null : table.Find(options.Time);
        var time = TimeColumns.Find(table, namedTime, options.Column is null ? [] : table.Matches(options.Column));
        var source = DemandSource.Choose(table, time, namedTime);
        var series = time is null ? UndatedRows.Read(table, source, namedTime) : DatedRows.Read(table, source, time);
        if (series.Values.All(value => value is null))
        {
            throw table.Sheet.Refuse($"The table holds no demand: every value is missing.");
        }

        if (Headers.IsRunningTotal(source.Name ?? "") || NeverFalls(series))
        {
            remarks.Warn($"Read each value as one period's own demand, though the column looks like a running total.");
        }

        return series with { Column = source.Name, Notes = remarks.Notes, Warnings = remarks.Warnings };
    }

    /// <summary>Real demand falls now and then. A counter, as Prometheus keeps it, does not.</summary>
    private static bool NeverFalls(DemandSeries series)
    {
        const int FewestRises = 20;
        var known = series.Values.OfType<double>();
        var steps = known.Zip(known.Skip(1), (value, next) => next - value);
        return steps.All(step => step >= 0) && steps.Count(step => step > 0) >= FewestRises && steps.Distinct().Count() > 2;
    }

    /// <summary>The first table that looks like demand over time.</summary>
    private static Table Choose(IReadOnlyList<Sheet> sheets, Remarks remarks)
    {
        var tables = TableFinder.Tables(sheets, remarks);
        var options = sheets[0].Options;
        tables = options.Column is { } name ? Having(tables, name) : tables;
        tables = Prefer(tables, table => options.Time is null || table.Matches(options.Time).Count > 0);
        int longest = tables.Max(table => table.Sample.Count);
        tables = Prefer(tables, table => TimedRows(table) > Math.Min(2, longest - 1));
        longest = tables.Max(table => table.Sample.Count);
        tables = Prefer(tables, table => 2 * table.Sample.Count >= longest);

        if (tables is [_, { Header: { } other }, ..])
        {
            remarks.Warn($"Read the first table. For the one at line {other.Line}, give {options.Spell("column", "NAME")}.");
        }

        return TableFinder.FirstOfOneSheet(tables, "demand");
    }

    /// <summary>
    /// The tables that have a column, or a measure, of this name. If none has, the one with the likeliest will say so, since it
    /// is no use to ask which sheet is meant.
    /// </summary>
    private static List<Table> Having(List<Table> tables, string name)
    {
        bool HasMeasure(Table table) => table.Columns.Any(column =>
            table.Sample.Take(100).Any(row => row[column].Equals(name, StringComparison.OrdinalIgnoreCase)));
        return tables.FindAll(table => table.Matches(name).Count > 0) is [_, ..] named ? named
            : Phrases.Same(name, DemandSource.CountRows) ? tables
            : tables.FindAll(HasMeasure) is [_, ..] measured ? measured
            : [tables.MaxBy(table => table.Columns.Max(column => Likeness.Of(name, table.Name(column))))!];
    }

    private static int TimedRows(Table table) =>
        table.Columns.Any(column => Headers.Named(table.Name(column)) != TimeHint.None)
            ? table.Sample.Count
            : table.Sample.Take(100).Count(row => table.Columns.Any(column => RowKinds.IsTime(row[column])));

    private static List<Table> Prefer(List<Table> tables, Predicate<Table> test) =>
        tables.FindAll(test) is [_, ..] found ? found : tables;
}
