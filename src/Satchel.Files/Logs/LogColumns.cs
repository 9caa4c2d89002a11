using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Finds a log's table, and the column of each role and resource in it.</summary>
internal sealed class LogColumns
{
    private readonly ColumnMap _map;

    private LogColumns(Table table, ColumnMap map)
    {
        (Table, _map) = (table, map);
        (Arm, Reward) = (Required("arm"), Required("reward"));
        Served = Optional("served");
        Probability = Optional("probability") ?? (map["probability"] is null ? Optional("propensity") : null);
    }

    public Table Table { get; }

    public int Arm { get; }

    public int Reward { get; }

    public int? Served { get; }

    public int? Probability { get; }

    /// <summary>The columns that have a role, apart from times.</summary>
    public IEnumerable<int> Taken => new[] { Arm, Reward, Served, Probability }.OfType<int>();

    public static LogColumns Find(string path, TableOptions options, ColumnMap map, Remarks remarks)
    {
        string[] required = [map["arm"] ?? "arm", map["reward"] ?? "reward"];
        return new LogColumns(NamedTable.Nearest(path, required, "log", options, remarks), map);
    }

    public LogColumns With(ColumnMap map) => new(Table, map);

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
        if (_map.Resources.Where(name => _map[name] is not "").Except(names, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault() is { } unknown)
        {
            string hint = Spelling.Hint(unknown, [.. ColumnMap.Roles, .. names]);
            throw Table.Sheet.Refuse($"The map's {Remarks.Quote(unknown)} is neither a column of logs nor a resource. {hint}");
        }

        return Array.ConvertAll(names, name => spec.Arms.Any(arm => arm.MaxUse[name] > 0) ? Required(name) : Optional(name));
    }

    private SatchelException Missing(string role)
    {
        string[] roles = [.. ColumnMap.Roles[..2].Where(other => other != role && Optional(other) is null).Prepend(role)];
        string fix = Table.Options.Key is null
            ? Table.Options.Spell("map", string.Join(',', roles.Select(each => $"{each}=NAME")))
            : Table.Options.Spell("map", $"{{ {string.Join(", ", roles.Select(each => $"{each}: NAME"))} }}");
        return Table.Sheet.Refuse(
            $"The log has no column {Remarks.Quote(role)}. Its columns are {Table.List(Table.Columns)}. Name it with {fix}.");
    }
}
