namespace Satchel.Files.Tables;

/// <summary>Where a row's demand comes from: a column of numbers, or the row itself if each one is an event.</summary>
/// <param name="Numbers">The column; null where rows are counted.</param>
/// <param name="Name">What the table calls it.</param>
internal sealed record DemandSource(NumberColumn? Numbers, string? Name)
{
    /// <summary>What a user gives for the column to have rows counted.</summary>
    public const string CountRows = "rows";

    /// <summary>Whether each row is an event, so that a period with no rows had no demand.</summary>
    public bool IsEvents { get; private init; }

    /// <summary>The column that says which measure a row holds, in a table that has several; else -1.</summary>
    private int MetricColumn { get; init; } = -1;

    public static DemandSource Choose(Table table, TimeColumn? time, int? namedTime)
    {
        bool isEvents = time is not null && HoldsEvents(table, time);
        var columns = new DemandColumns(table, time, namedTime, isEvents);
        if (MetricsOf(table) is >= 0 and var metrics)
        {
            return OfMetric(table, metrics, columns.Candidates());
        }

        int? chosen = table.Options.Column switch
        {
            null => columns.Likeliest(),
            var asked when time is not null && Phrases.Same(asked, CountRows) && table.Matches(asked).Count == 0 => null,
            var asked => table.Find(asked),
        };
        if (chosen is not { } index)
        {
            return new DemandSource(null, null) { IsEvents = true };
        }

        string name = table.Name(index);
        return new DemandSource(new NumberColumn(table, index), name.Length > 0 ? name : null) { IsEvents = isEvents };
    }

    /// <summary>Whether a row holds another measure than the chosen one.</summary>
    public bool Excludes(Row row) => MetricColumn >= 0 && !row[MetricColumn].Equals(Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The column that says which measure each row holds, or -1. Its name tells, or such cells as <c>Sessions</c> beside a
    /// bare <c>Value</c>. A user who names that column of values has the rows added up all the same.
    /// </summary>
    private static int MetricsOf(Table table)
    {
        bool isChosen = table.Options.Column is { } name && table.Matches(name).Count > 0;
        bool hasBareValues = !isChosen && table.Columns.Select(table.Name).Any(Headers.IsBareValue);
        bool NamesMeasures(int column) =>
            Headers.NamesMetrics(table.Name(column))
            || (hasBareValues && table.Mostly(column, row => Headers.IsMeasure(row[column].ToString())));
        return table.Columns.FirstOrDefault(
            column => NamesMeasures(column) && table.Distinct(column) > 1 && !table.HoldsNumbers(column), -1);
    }

    private static DemandSource OfMetric(Table table, int metrics, List<int> candidates)
    {
        string[] names = [.. table.Sample.Select(row => row[metrics].ToString()).Distinct()];
        string fix = table.Options.Spell("column", "NAME");
        return Array.Find(names, name => Phrases.Same(name, table.Options.Column ?? "\n")) is { } metric
            && candidates is [var column]
            ? new DemandSource(new NumberColumn(table, column), metric) { MetricColumn = metrics }
            : throw table.Sheet.Refuse(
                $"The rows hold several measures, by {table.Describe(metrics)}: {Remarks.List(names)}. Choose one with {fix}.");
    }

    /// <summary>Events come at uneven times, or share their times and have each an identifier of their own.</summary>
    private static bool HoldsEvents(Table table, TimeColumn time)
    {
        var stamps = table.Sample.Select(time.Read).OfType<Stamp>().ToList();
        Stamp[] distinct = [.. stamps.DistinctBy(stamp => stamp.Instant).OrderBy(stamp => stamp.Instant)];
        bool IsOwnIdentifier(int column) =>
            Headers.IsIdentifier(table.Name(column)) && table.Distinct(column) == table.Sample.Count
            && Phrases.Words(table.Name(column))
                .Any(word => word is "order" or "invoice" or "ticket" or "transaction" or "event" or "id");
        return distinct.Length > 2
            && (Spacing.Find(distinct) is null || (distinct.Length < 0.8 * stamps.Count && table.Columns.Any(IsOwnIdentifier)));
    }
}
