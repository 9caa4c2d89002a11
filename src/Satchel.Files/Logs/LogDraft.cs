using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>What a log tells of the campaign that made it.</summary>
/// <param name="Log">Its rows.</param>
/// <param name="Periods">Their periods.</param>
/// <param name="Map">The map that reads the log again: the user's, and what was found besides.</param>
/// <param name="Max">By arm and entry, the most that one unit seems able to give.</param>
/// <param name="Decide">What one decision seems to have covered.</param>
/// <param name="HasTotals">Whether rows stand for many units, so that no single unit was seen.</param>
internal sealed record LogDraft(Log Log, LogPeriods Periods, ColumnMap Map, double[][] Max, DecideMode Decide, bool HasTotals)
{
    /// <summary>The horizon of a log with no times, and the fewest periods into which events are divided.</summary>
    private const int UsualPeriods = 30;

    private static readonly PeriodLength[] Lengths = Array.ConvertAll(["1w", "1d", "1h", "5m", "1m"], PeriodLength.Parse);

    private static readonly string[] NamesOfUnits =
        ["visitors", "visits", "sessions", "users", "impressions", "requests", "units", "demand"];

    /// <summary>The columns that were not named as features, but look like some.</summary>
    public IReadOnlyList<string> LikelyFeatures { get; private init; } = [];

    public static LogDraft Read(
        string path, TableOptions options, ColumnMap map, Remarks remarks, params IEnumerable<(string, FeatureKind?)> features)
    {
        var columns = LogColumns.Find(path, options, map, remarks);
        columns = columns.With(DraftFeatures.Named(columns, features));
        var named = map.Resources.Except(columns.Features.Select(each => each.Feature.Name), StringComparer.OrdinalIgnoreCase)
            .Where(name => map[name] is not "").Select(name => (Name: name, Column: columns.Required(name))).ToList();
        if (columns.Served is null && map["served"] is null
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
        named.AddRange(OtherAmounts(columns, map, [.. taken, .. spared]));
        var log = LogRows.Read(columns, [.. named.Select(resource => (resource.Name, (int?)resource.Column))], spec: null, clock);
        int[][] rows = log.RowsByArm();
        if (rows.All(own => own.Length == 0))
        {
            throw columns.Table.Sheet.Refuse($"No row served any demand on an arm.");
        }

        bool hasTotals = rows.Any(own => own.Any(row => log.Served(row) != 1));
        if (hasTotals && log.Features.Count > 0)
        {
            throw columns.Table.Sheet.Refuse($"Features describe one request, but the rows are totals. Leave --features out.");
        }

        var periods = clock.Periods(
            log, options.PeriodLength ?? LengthOf(clock, hasTotals), (int)Math.Min(UsualPeriods, Math.Ceiling(log.Demand)));
        bool oneArmAPeriod = periods.AreGiven && rows.Sum(own => own.Length) <= periods.Demand.Count;
        var decide = !hasTotals ? DecideMode.PerRequest : oneArmAPeriod ? DecideMode.PerPeriod : DecideMode.Split;
        return new LogDraft(log, periods, map, UnitMaxima.Of(log, rows, hasTotals), decide, hasTotals)
        {
            LikelyFeatures = hasTotals ? [] : likely,
        };
    }

    private static string? UnitsColumn(LogColumns columns, IEnumerable<int> resources)
    {
        var table = columns.Table;
        var free = table.Columns.Except(columns.Taken).Except(resources).Where(table.HoldsNumbers);
        string[] units = [.. free.Select(table.Name).Where(name => NamesOfUnits.Contains(Phrases.Key(name)))];
        return units is [var only] ? only : null;
    }

    /// <summary>The other columns that hold nothing but amounts, and are not named as anything else.</summary>
    private static List<(string Name, int Column)> OtherAmounts(LogColumns columns, ColumnMap map, int[] taken)
    {
        var table = columns.Table;
        bool HoldsAmounts(int column) => table.HoldsNumbers(column) && table.Sample.All(row =>
            Labels.IsMissing(row[column])
            || (WrittenNumber.TryParse(row[column], out var number) && !(number.WithPoint < 0 || number.WithComma < 0)));
        bool IsFree(string name) => name.Length is > 0 and <= Limits.NameLength && !name.Any(char.IsControl) && map[name] is null
            && !SpecRules.IsReserved(name) && !Headers.IsIdentifier(name) && !Headers.IsRatio(name)
            && Headers.Named(name) == TimeHint.None
            && table.Matches(name).Count == 1;

        var found = table.Columns.Except(taken).Where(column => IsFree(table.Name(column)) && HoldsAmounts(column))
            .Select(column => (Name: table.Name(column), column)).DistinctBy(each => each.Name, StringComparer.OrdinalIgnoreCase)
            .Take(Limits.Resources - map.Resources.Count()).ToList();
        if (found.Count > 0)
        {
            string names = Remarks.List(found.Select(each => each.Name));
            table.Remarks.Note($"Drafted a budget for {names}. To leave a column out, give --map NAME= with nothing after it.");
        }

        return found;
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
