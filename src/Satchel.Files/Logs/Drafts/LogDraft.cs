using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>What a log tells of the campaign that made it.</summary>
/// <param name="Log">Its rows.</param>
/// <param name="Periods">Their periods.</param>
/// <param name="Map">The map that reads the log again: the user's, and what was found besides.</param>
/// <param name="Max">By arm and entry, the most that one unit seems able to give.</param>
/// <param name="Decide">What one decision seems to have covered.</param>
/// <param name="HasTotals">Whether rows stand for many units, and no single unit was seen.</param>
internal sealed record LogDraft(Log Log, LogPeriods Periods, ColumnMap Map, double[][] Max, DecideMode Decide, bool HasTotals)
{
    /// <summary>The horizon of a log with no times, and the fewest periods into which events are divided.</summary>
    private const int UsualPeriods = 30;

    private static readonly PeriodLength[] Lengths = Array.ConvertAll(["1w", "1d", "1h", "5m", "1m"], PeriodLength.Parse);

    private static readonly string[] NamesOfUnits =
        ["visitors", "visits", "sessions", "users", "impressions", "requests", "units", "demand"];

    /// <summary>The columns that were not named as features, but look like some.</summary>
    public IReadOnlyList<string> LikelyFeatures { get; private init; } = [];

    /// <summary>By arm, the worst reward that one unit seems able to give: 0, or a loss.</summary>
    public IReadOnlyList<double> Min { get; private init; } = [];

    public static LogDraft Read(
        string path,
        TableOptions options,
        ColumnMap map,
        Remarks remarks,
        VisitorSource? visitors = null,
        params IEnumerable<(string, FeatureKind?)> features)
    {
        var columns = LogColumns.Find(path, options, map, remarks);
        columns = columns.With(DraftFeatures.Named(columns, features));
        var named = map.Resources.Except(columns.Features.Select(each => each.Feature.Name), StringComparer.OrdinalIgnoreCase)
            .Where(name => map[name] is not "").Select(name => (Name: name, Column: columns.Required(name))).ToList();
        if (columns.Served is null && map["served"] is null && visitors is null
            && UnitsColumn(columns, named.Select(each => each.Column)) is { } units)
        {
            remarks.Warn($"Took {Remarks.Quote(units)} as the units that each row served. If it is not, give --map served=");
            map = new ColumnMap([.. map.Pairs, ("served", units)]);
            columns = columns.With(map);
        }

        var clock = new LogClock(columns, map, named.Select(resource => resource.Column));
        int[] taken = [.. columns.Taken, .. clock.Columns, .. named.Select(resource => resource.Column)];
        string[] likely = [.. DraftFeatures.Likely(columns, taken).Where(name => map[name] is null)];

        // Whoever names features has a log with such columns, so one that looks like another is not taken for a resource.
        var spared = columns.Features.Count > 0 ? likely.Select(columns.Table.Find) : [];
        named.AddRange(DraftBudgets.Of(columns, map, [.. taken, .. spared], areMapped: named.Count > 0));
        var arms = new LogArms(known: null);
        var read = LogRows.Read(columns, [.. named.Select(each => (each.Name, (int?)each.Column))], arms, terms: null, clock);
        var join = LogTable.Complete(read, columns, clock, arms, visitors);
        var draft = Of(read, join, join?.Clock ?? clock, columns, map);
        return draft.Log.HasTotals ? draft : draft with { LikelyFeatures = likely };
    }

    private static LogDraft Of(Log read, OrderJoin? join, LogClock clock, LogColumns columns, ColumnMap map)
    {
        var log = join?.Log ?? read;
        int[][] rows = log.RowsByArm();
        if (rows.All(own => own.Length == 0))
        {
            throw columns.Table.Sheet.Refuse($"No row served any demand on an arm.");
        }

        bool hasTotals = rows.Any(own => own.Any(row => log.Served(row) != 1));
        if (hasTotals && read.Features.Count > 0)
        {
            throw columns.Table.Sheet.Refuse($"Features describe one request, but the rows are totals. Leave --features out.");
        }

        var length = columns.Table.Options.PeriodLength ?? LengthOf(clock, hasTotals);
        var periods = clock.Periods(join?.Everyone ?? log, length, (int)Math.Min(UsualPeriods, Math.Ceiling(log.Demand)));
        bool oneArmAPeriod = periods.AreGiven && rows.Sum(own => own.Length) <= periods.Demand.Count;
        var decide = !hasTotals ? DecideMode.PerRequest : oneArmAPeriod ? DecideMode.PerPeriod : DecideMode.Split;

        // Single orders show what one visitor can give.
        double[][] max = UnitMaxima.Of(read, columns.Table.Name(columns.Reward));
        return new LogDraft(log, periods, map, max, decide, hasTotals && join is null) { Min = UnitMinima.Of(read, max) };
    }

    private static string? UnitsColumn(LogColumns columns, IEnumerable<int> resources)
    {
        var table = columns.Table;
        var free = table.Columns.Except(columns.Taken).Except(resources).Where(table.HoldsNumbers);
        static bool NamesUnits(string name) =>
            Phrases.Words(name).Except(["number", "of", "total"]).ToArray() is [var word] && NamesOfUnits.Contains(word);
        string[] units = [.. free.Select(table.Name).Where(NamesUnits)];
        string[] sold = Array.FindAll(units, name => table.Matches(name) is [var column] && SoldUnits.AreIn(columns, column));
        if (sold.Length > 0)
        {
            table.Remarks.Note($"Took {Remarks.List(sold)} for what was sold, and not for a count of visitors.");
        }

        return units.Except(sold).ToArray() is [var only] ? only : null;
    }

    /// <summary>
    /// The log's own periods, or for events the longest round length that leaves a policy enough periods to learn in.
    /// </summary>
    private static PeriodLength? LengthOf(LogClock clock, bool hasTotals)
    {
        if (clock.Span is not { } span)
        {
            return null;
        }

        return clock.OwnGrid()?.Length is { } own && (hasTotals || own.Unit >= TimeUnit.Hour)
            ? own
            : Lengths.FirstOrDefault(length => span / length.Duration >= UsualPeriods - 3, Lengths[^1]);
    }
}
