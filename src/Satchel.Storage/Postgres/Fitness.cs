using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>Whether a host can commit, as far as a role with no special rights can see.</summary>
/// <param name="Process">The id of the server's process.</param>
/// <param name="Obstacle">Null if it can, and otherwise why not.</param>
/// <param name="WaitsForStandby">Whether its commits do.</param>
internal sealed partial record Fitness(int Process, string? Obstacle, bool WaitsForStandby)
{
    // Such a role sees the names of the WAL senders, but not their states.
    public const string Query = """
        SELECT pg_backend_pid(), pg_is_in_recovery(), current_setting('transaction_read_only')::boolean,
          current_setting('synchronous_standby_names'),
          ARRAY(SELECT application_name FROM pg_stat_replication WHERE sync_state IS DISTINCT FROM 'async')
        """;

    public static Fitness Read(NpgsqlDataReader row) => new(
        row.GetInt32(0),
        row.GetBoolean(1) ? "it is a standby"
        : row.GetBoolean(2) ? "it is read-only"
        : LacksStandbys(row.GetString(3), row.GetFieldValue<string[]>(4)) ? "its synchronous standby is away"
        : null,
        row.GetString(3).Length > 0);

    /// <param name="setting">Such as <c>a, b</c> or <c>ANY 2 (a, "b c", *)</c>.</param>
    /// <param name="senders">The names of the WAL senders that may be synchronous.</param>
    public static bool LacksStandbys(string setting, string[] senders)
    {
        var counted = Counted().Match(setting);
        int needed = counted.Success ? int.Parse(counted.Groups["count"].ValueSpan, CultureInfo.InvariantCulture) : 1;
        var names = Name().Matches(setting[counted.Length..])
            .Select(name => name.Groups["name"].Value.Replace("\"\"", "\"", StringComparison.Ordinal))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return names.Count > 0 && senders.Count(sender => names.Contains("*") || names.Contains(sender)) < needed;
    }

    [GeneratedRegex(@"^\s*((first|any)\s+)?(?<count>\d{1,9})\s*\(", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Counted();

    [GeneratedRegex("""
        "(?<name>([^"]|"")*)"|(?<name>[^\s,()"]+)
        """, RegexOptions.ExplicitCapture)]
    private static partial Regex Name();
}
