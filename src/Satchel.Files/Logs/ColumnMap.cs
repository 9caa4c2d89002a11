using System.Text.RegularExpressions;
using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>The columns that a user names for a log's roles and resources. An empty name says that the log has none.</summary>
internal sealed partial class ColumnMap
{
    public static readonly string[] Roles = ["arm", "reward", "served", "probability", "time", "period"];

    private readonly OrderedDictionary<string, string> _columns = new(StringComparer.OrdinalIgnoreCase);

    public ColumnMap(params IEnumerable<(string Role, string Column)> pairs)
    {
        foreach (var (role, column) in pairs)
        {
            if (!_columns.TryAdd(role, column))
            {
                throw SatchelException.Invalid(null, $"The map names a column for {Remarks.Quote(role)} twice.");
            }
        }
    }

    public IEnumerable<(string Role, string Column)> Pairs => _columns.Select(pair => (pair.Key, pair.Value));

    /// <summary>The names that are not roles.</summary>
    public IEnumerable<string> Resources => _columns.Keys.Except(Roles, StringComparer.OrdinalIgnoreCase);

    public string? this[string role] => _columns.GetValueOrDefault(role);

    /// <summary>
    /// Reads the values of <c>--map arm=segment,reward=spend</c>. A comma that no '=' follows is part of a name.
    /// </summary>
    public static ColumnMap Parse(IEnumerable<string> flags) =>
        new(flags.SelectMany(flag => BeforeRole().Split(flag)).Select(ParsePair));

    /// <summary>The value of a <c>--map</c> flag that says the same.</summary>
    public override string ToString() => string.Join(',', Pairs.Select(pair => $"{pair.Role}={pair.Column}"));

    private static (string Role, string Column) ParsePair(string pair) =>
        pair.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] role, var column]
            ? (role, column)
            : throw SatchelException.Invalid(
                "--map", $"--map is {Remarks.Quote(pair)}, but it must be pairs such as arm=segment,reward=spend.");

    [GeneratedRegex(",(?=[^,=]+=)")]
    private static partial Regex BeforeRole();
}
