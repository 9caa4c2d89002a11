using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>The visitors of each period, or of each arm in each period, as an analytics export gives them.</summary>
/// <param name="Grid">The periods; null where they go by number.</param>
/// <param name="Counts">By period and arm. The arm is <see cref="AnyArm"/> if the table does not tell them apart.</param>
internal sealed record VisitorTable(Grid? Grid, Dictionary<(long Period, int Arm), double> Counts)
{
    public const int AnyArm = -2;

    private static readonly PeriodLength Day = new(1, TimeUnit.Day);

    /// <summary>The likeliest first. Any will do that is the same for all arms, and what the campaign will count.</summary>
    private static readonly string[] Names =
    [
        "visitors", "sessions", "visits", "onlinestorevisitors", "uniquevisitors", "totalusers", "users", "activeusers",
        "besucher", "sitzungen", "besuche", "nutzer", "visiteurs", "visitas", "sesiones",
    ];

    public bool IsByArm => Counts.Keys.First().Arm != AnyArm;

    /// <param name="source">The table.</param>
    /// <param name="orders">The columns of the orders.</param>
    /// <param name="clock">Their times.</param>
    /// <param name="arms">Their arms, which gain those that were shown but never ordered.</param>
    public static VisitorTable Read(VisitorSource source, LogColumns orders, LogClock clock, LogArms arms)
    {
        var (remarks, calendar) = (new Remarks(), orders.Table.Options);
        var table = WithColumn(DemandTable.Find(source.Path!, source.Options with { Timezone = calendar.Timezone }, remarks));

        // An hour seldom has an order to show its arm by, so hours are joined only for a campaign that has them.
        var shortest = calendar.PeriodLength is { Unit: < TimeUnit.Day } length ? length : Day;
        var visitors = ArmColumn(table, orders, arms) is { } column
            ? ByArm(table, column, arms, shortest)
            : ByPeriod(table, shortest, clock);
        if (visitors.Grid is null == clock.HasTimes)
        {
            throw table.Sheet.Refuse($"The log goes by {(clock.HasTimes ? "time" : "period number")}, so the visitors must too.");
        }

        orders.Table.Remarks.Add(source.Path!, remarks);
        return visitors;
    }

    private static Table WithColumn(Table table)
    {
        int[] named = [.. Names.SelectMany(name => table.Columns.Where(column => Phrases.Key(table.Name(column)) == name))];
        if (table.Options.Column is not null || named is not [var first, .. var others])
        {
            return table;
        }

        if (others.Length > 0)
        {
            string fix = table.Options.Spell("column", "NAME");
            table.Remarks.Warn($"Took {table.Describe(first)} as the visitors. For {table.List(others)}, give {fix}.");
        }

        return table.With(table.Options with { Column = table.Name(first) }, table.Remarks);
    }

    private static int? ArmColumn(Table table, LogColumns orders, LogArms arms)
    {
        bool HoldsArms(int column) =>
            table.Sample.Select(row => row[column].ToString()).Distinct().Count(cell => arms.Find(cell) >= 0) is > 1 and var known
            && 2 * known >= table.Distinct(column);
        var counts = table.Options.Column is { } name ? table.Matches(name) : [];
        var unnamed = table.Columns.Where(column => Headers.Named(table.Name(column)) == TimeHint.None && HoldsArms(column));
        return table.Matches("arm").Concat(table.Matches(orders.Table.Name(orders.Arm))).Concat(unnamed).Except(counts)
            .Cast<int?>().FirstOrDefault();
    }

    /// <summary>Such a table is a log of its own, whose reward is the visitors.</summary>
    private static VisitorTable ByArm(Table table, int armColumn, LogArms arms, PeriodLength shortest)
    {
        string counts = table.Options.Column
            ?? throw table.Sheet.Refuse($"Name the column of visitors with {table.Options.Spell("column", "NAME")}.");
        (string, string)[] time = table.Options.Time is { } name ? [("time", name)] : [];
        var map = new ColumnMap(
            [("arm", table.Name(armColumn)), ("reward", counts), ("served", ""), ("probability", ""), .. time]);
        var columns = new LogColumns(table, map, []) { RowsAreTotals = true };
        var (clock, known) = (new LogClock(columns, map, []), arms.Names.Count);
        var log = LogRows.Read(columns, [], arms, terms: null, clock);
        if (!clock.Columns.Any())
        {
            throw table.Sheet.Refuse($"The visitors need a column of dates or periods.");
        }

        if (arms.Names.Count > known)
        {
            string fix = table.Options.SpellWhere(table.Name(armColumn));
            table.Remarks.Warn(
                $"Took {Remarks.List(arms.Names.Skip(known))} as arms with no orders. To choose rows, give {fix}.");
        }

        table.Remarks.Note($"Read the visitors of each arm, by {table.Describe(armColumn)}.");
        var grid = clock.HasTimes ? clock.OwnGrid() ?? Grid.Aligned(shortest, clock.First, origin: null) : null;
        return new(grid, Enumerable.Range(0, log.Count)
            .AggregateBy(row => (clock.PeriodOf(row, grid), log.Arm(row)), 0.0, (sum, row) => sum + log.Entry(row, 0))
            .ToDictionary());
    }

    private static VisitorTable ByPeriod(Table table, PeriodLength shortest, LogClock orders)
    {
        var options = table.Options with { PeriodLength = OwnLength(table)?.Duration >= shortest.Duration ? null : shortest };
        var series = DemandTable.Read(table.With(options, table.Remarks));
        if (series is { Start: null, FirstNumber: null })
        {
            throw table.Sheet.Refuse($"The visitors need a column of dates or periods.");
        }

        // A day with no offset is the one on the orders' own clock.
        Grid? grid = null;
        if (series is { Start: { } start, PeriodLength: { } length })
        {
            bool isInstant = start.Kind == DateTimeKind.Utc;
            var origin = isInstant ? new LocalClock(options.Timezone).Place(start)!.Value : new Stamp(start);
            grid = new Grid(length, origin, FollowsWall: !isInstant || orders.First.OffsetMinutes is null);
        }

        return new(grid, series.Values.Index().Where(period => period.Item is not null)
            .ToDictionary(period => ((long)period.Index + (series.FirstNumber ?? 0), AnyArm), period => period.Item!.Value));
    }

    /// <summary>Null for a table of single visits. Any other fault is met again, and refused then.</summary>
    private static PeriodLength? OwnLength(Table table)
    {
        try
        {
            return DemandTable.Read(table.With(table.Options, new Remarks())).PeriodLength;
        }
        catch (SatchelException)
        {
            return null;
        }
    }
}
