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
        string? asked = table.Options.Column;
        bool isEvents = time is not null && HoldsEvents(table, time);
        int metrics = table.Columns.FirstOrDefault(column => Headers.NamesMetrics(table.Name(column)) && table.Distinct(column) > 1, -1);
        if (metrics >= 0 && !table.HoldsNumbers(metrics))
        {
            return OfMetric(table, metrics, Candidates(table, time, namedTime));
        }

        int? column = asked is null ? Likeliest(table, time, Candidates(table, time, namedTime), isEvents)
            : Phrases.Same(asked, CountRows) && table.Matches(asked).Count == 0 ? null
            : table.Find(asked);
        if (column is not { } index)
        {
            return time is not null
                ? new DemandSource(null, null) { IsEvents = true }
                : throw table.Sheet.Refuse($"No column holds demand, and none holds times to count rows by. The columns are {table.List(table.Columns)}.");
        }

        return new DemandSource(new NumberColumn(table, index), table.Name(index) is [_, ..] name ? name : null) { IsEvents = isEvents };
    }

    /// <summary>Whether a row holds another measure than the chosen one.</summary>
    public bool Excludes(Row row) => MetricColumn >= 0 && !row[MetricColumn].Equals(Name, StringComparison.OrdinalIgnoreCase);

    private static DemandSource OfMetric(Table table, int metrics, List<int> candidates)
    {
        string[] names = [.. table.Sample.Select(row => row[metrics].ToString()).Distinct()];
        string fix = table.Options.Spell("column", "NAME");
        return Array.Find(names, name => Phrases.Same(name, table.Options.Column ?? "\n")) is { } metric && candidates is [var column]
            ? new DemandSource(new NumberColumn(table, column), metric) { MetricColumn = metrics }
            : throw table.Sheet.Refuse(
                $"The rows hold several measures, by {table.Describe(metrics)}: {Remarks.List(names)}. Choose one with {fix}, or export it alone.");
    }

    /// <summary>The columns of numbers that are not times, parts of times, identifiers or row numbers.</summary>
    private static List<int> Candidates(Table table, TimeColumn? time, int? namedTime)
    {
        var numeric = table.Columns.Where(column => column != namedTime && time?.Columns.Contains(column) != true && table.HoldsNumbers(column));
        return [.. numeric.Where(column =>
            !Headers.IsIdentifier(table.Name(column)) && Headers.Named(table.Name(column)) == TimeHint.None && !NumbersRows(table, column))];
    }

    private static bool NumbersRows(Table table, int column) =>
        column == 0 && table.Name(column).Length == 0 && table.Columns.Count > 1
        && table.Sample.Zip(table.Sample.Skip(1)).All(pair => TimeText.Digits(pair.Second[0]) - TimeText.Digits(pair.First[0]) == 1);

    private static int? Likeliest(Table table, TimeColumn? time, List<int> candidates, bool isEvents)
    {
        if (candidates.FindAll(column => Phrases.Key(table.Name(column)) == "demand") is [var demand])
        {
            return demand;
        }

        string fix = table.Options.Spell("column", "NAME");
        var units = candidates.FindAll(column => !IsMoneyOrRatio(table, column, isEvents));
        if (isEvents && units.Count == 0 && candidates.Count > 0)
        {
            table.Remarks.Warn($"Counted each row as one unit of demand. To add up {table.List(candidates)} instead, give {fix}.");
            return null;
        }

        switch (units.Count > 0 ? units : candidates)
        {
            case []:
                return WithoutNumbers(table, time, isEvents);
            case [var only]:
                if (isEvents && !Headers.IsCount(table.Name(only)))
                {
                    table.Remarks.Warn($"Added up {table.Describe(only)}. To count rows instead, give {table.Options.Spell("column", CountRows)}.");
                }
                else if (candidates.Count > 1)
                {
                    table.Remarks.Note($"Took {table.Describe(only)} as the demand. For {table.List(candidates.Except([only]))}, give {fix}.");
                }

                return only;
            case var several:
                string counting = isEvents ? $", or count rows with {table.Options.Spell("column", CountRows)}" : "";
                throw table.Sheet.Refuse($"The columns {table.List(several)} could each be the demand. Choose one with {fix}{counting}.");
        }
    }

    /// <summary>Numbers that cannot be read, such as <c>12 visits</c>, must not turn a series into a count of its rows.</summary>
    private static int? WithoutNumbers(Table table, TimeColumn? time, bool isEvents)
    {
        int[] others = [.. table.Columns.Except(time?.Columns ?? []).Where(column => !Headers.IsIdentifier(table.Name(column)))];
        int counts = others.FirstOrDefault(column => Headers.IsCount(table.Name(column)) && table.Mostly(column, StartsWithDigit(column)), -1);
        bool timesRepeat = time is not null && table.Sample.Select(time.Read).Distinct().Count() < table.Sample.Count;
        if (counts < 0 && (isEvents || timesRepeat || (time is null && others.Length == 0)))
        {
            table.Remarks.Note($"Counted each row as one unit of demand.");
            return null;
        }

        return counts >= 0 ? counts
            : others is [var only] ? only
            : throw table.Sheet.Refuse(
                $"None of the columns {table.List(table.Columns)} holds demand. To count rows, give {table.Options.Spell("column", CountRows)}.");

        static Func<Row, bool> StartsWithDigit(int column) => row => char.IsAsciiDigit(row[column][0]);
    }

    private static bool IsMoneyOrRatio(Table table, int column, bool isEvents) =>
        Headers.IsMoney(table.Name(column)) || Headers.IsRatio(table.Name(column)) || (isEvents && Phrases.Key(table.Name(column)) == "total")
        || table.Mostly(column, row => WrittenNumber.TryParse(row[column], out var number) && number.Form is NumberForm.Money or NumberForm.Percent);

    /// <summary>Events come at uneven times, or share their times and have each an identifier of their own.</summary>
    private static bool HoldsEvents(Table table, TimeColumn time)
    {
        var stamps = table.Sample.Select(time.Read).OfType<Stamp>().ToList();
        Stamp[] distinct = [.. stamps.DistinctBy(stamp => stamp.Instant).OrderBy(stamp => stamp.Instant)];
        bool IsOwnIdentifier(int column) =>
            Headers.IsIdentifier(table.Name(column)) && table.Distinct(column) == table.Sample.Count
            && Phrases.Words(table.Name(column)).Any(word => word is "order" or "invoice" or "ticket" or "transaction" or "event" or "id");
        return distinct.Length > 2 && (Spacing.Find(distinct) is null || (distinct.Length < 0.8 * stamps.Count && table.Columns.Any(IsOwnIdentifier)));
    }
}
