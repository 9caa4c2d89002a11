using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Files.Logs;
using Satchel.Files.Tables;

namespace Satchel.Cli.Backtesting;

/// <summary>The flags that say how a log is read.</summary>
internal sealed class LogFlags
{
    private readonly Option<string[]> _map = Flags.Repeated(
        "--map", "ROLE=COLUMN,...", $"The log's own names for {string.Join(", ", ColumnMap.Roles)}, resources and features.");

    private readonly TableFlags _table;
    private readonly VisitorFlags _visitors;

    /// <summary>Adds the flags to a command, but for some that it has no use for.</summary>
    public LogFlags(Command command, params string[] without)
    {
        command.Add(_map);
        _visitors = new VisitorFlags(command);
        _table = new TableFlags(command, ["--column", "--time", "--missing", .. without]);
    }

    public ColumnMap Map(ParseResult arguments) => ColumnMap.Parse(arguments.GetValue(_map) ?? []);

    public TableOptions Options(ParseResult arguments) => _table.Read(arguments);

    public VisitorSource? Visitors(ParseResult arguments) => _visitors.Read(arguments);

    /// <summary>The flags that read a log in the same way, for a user to paste.</summary>
    public static string Spell(ColumnMap map, TableOptions options, VisitorSource? visitors) =>
        (map.Pairs.Any() ? $" --map {Display.ShellWord(map.ToString())}" : "")
        + TableFlags.Spell(options) + VisitorFlags.Spell(visitors);

    /// <summary>Reads a log under a progress bar.</summary>
    public static Task<T> ReadAsync<T>(
        Shell shell, TableOptions options, Func<TableOptions, T> read, CancellationToken cancellation) =>
        ProgressBar.ReadAsync(shell, "Reading the log", progress => read(options with { Progress = progress }), cancellation);
}
