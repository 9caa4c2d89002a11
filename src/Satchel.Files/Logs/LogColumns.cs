using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Finds a log's table, and the column of each role and resource in it.</summary>
internal sealed class LogColumns
{
    private readonly ColumnMap _map;

    public LogColumns(Table table, ColumnMap map, IReadOnlyList<(Feature, int)> features)
    {
        (Table, _map, Features) = (table, map, features);
        Arm = Required("arm");
        string reward = map["reward"] ?? "reward";
        (Reward, Quantity) = table.Matches(reward) is [] && Factors(reward) is [var price, var units]
            ? (table.Find(price), table.Find(units))
            : (Required("reward"), default(int?));
        Served = Optional("served");
        Probability = Optional("probability") ?? (map["probability"] is null ? Optional("propensity") : null);
    }

    public Table Table { get; }

    public int Arm { get; }

    public int Reward { get; }

    /// <summary>What the reward is multiplied by, where the map says <c>reward=price*quantity</c>.</summary>
    public int? Quantity { get; }

    public int? Served { get; }

    /// <summary>Whether the rows are known to be totals, though no column says of how many units.</summary>
    public bool RowsAreTotals { get; init; }

    public int? Probability { get; }

    public IReadOnlyList<(Feature Feature, int Column)> Features { get; }

    /// <summary>The columns that have a role or hold a feature, apart from times.</summary>
    public IEnumerable<int> Taken =>
        new[] { Arm, Reward, Served, Probability }.OfType<int>().Concat(Features.Select(feature => feature.Column));

    public static LogColumns Find(string path, TableOptions options, ColumnMap map, Remarks remarks)
    {
        string[] required = [map["arm"] ?? "arm", .. Factors(map["reward"] ?? "reward")];
        return new LogColumns(NamedTable.Nearest(path, required, "log", options with { HasMap = true }, remarks), map, []);
    }

    public LogColumns With(ColumnMap map) => new(Table, map, Features);

    /// <summary>Finds the column of each feature. A log may be older than a feature, so one may be absent.</summary>
    public LogColumns With(IReadOnlyList<Feature> features)
    {
        var names = features.Select(feature => feature.Name);
        if (names.Where(name => Optional(name) is null && _map[name] is null).ToArray() is [_, ..] absent)
        {
            string fix = MapFix(absent[..1]);
            Table.Remarks.Warn($"The log has no column for the features {Remarks.List(absent)}. If it has, name it with {fix}.");
        }

        var present = features.Where(feature => Optional(feature.Name) is not null);
        return new(Table, _map, [.. present.Select(feature => (feature, Required(feature.Name)))]);
    }

    /// <summary>
    /// The column that the map gives a role or a resource, else the one of its own name that has no other role.
    /// </summary>
    public int? Optional(string role)
    {
        if (_map[role] is { } name)
        {
            return name.Length == 0 ? null : Table.Find(name);
        }

        int? own = Table.Matches(role).Count > 0 ? Table.Find(role) : null;
        bool isTaken = _map.Pairs.Any(
            pair => pair.Column.Length > 0 && Table.Matches(pair.Column) is [var mapped] && mapped == own);
        return isTaken && ColumnMap.Roles.Contains(role) && role is not ("arm" or "reward") ? null : own;
    }

    public int Required(string role) => Optional(role) ?? throw Missing(role);

    /// <summary>The column of each of a campaign's resources. One that no arm uses need not have any.</summary>
    public int?[] Resources(CampaignSpec spec)
    {
        string[] names = [.. spec.Budgets.Select(budget => budget.Resource)];
        string[] known = [.. names, .. spec.Features.Select(feature => feature.Name)];
        if (_map.Resources.Where(name => _map[name] is not "").Except(known, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault() is { } unknown)
        {
            string hint = Spelling.Hint(unknown, [.. ColumnMap.Roles, .. known]);
            string kinds = spec.Features.Count > 0 ? "a resource nor a feature" : "a resource";
            throw Table.Sheet.Refuse($"The map's {Remarks.Quote(unknown)} is neither a column of logs nor {kinds}. {hint}");
        }

        return Array.ConvertAll(names, name => spec.Arms.Any(arm => arm.MaxUse[name] > 0) ? Required(name) : Optional(name));
    }

    private static string[] Factors(string reward) => reward.Split('*', StringSplitOptions.TrimEntries);

    private SatchelException Missing(string role)
    {
        string[] roles = [.. ColumnMap.Roles[..2].Where(other => other != role && Optional(other) is null).Prepend(role)];
        var (columns, fix) = (Table.ListLike(role), MapFix(roles));
        return Table.Sheet.Refuse($"The log has no column {Remarks.Quote(role)}. Its columns are {columns}. Name it with {fix}.");
    }

    private string MapFix(string[] roles) => Table.Options.Key is null
        ? Table.Options.Spell("map", string.Join(',', roles.Select(each => $"{each}=NAME")))
        : Table.Options.Spell("map", $"{{ {string.Join(", ", roles.Select(each => $"{each}: NAME"))} }}");
}
