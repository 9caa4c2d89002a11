using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Files.Logs;

namespace Satchel.Cli.Backtesting;

/// <summary>The flags that join a log of orders to a table of visitors.</summary>
internal sealed class VisitorFlags
{
    private const string Prefix = "--visitors-";

    private readonly Option<string?> _visitors = Flags.Text(
        "--visitors", "TABLE", $"For a log of orders alone: the visitors in each period. {Prefix}column and the like read it.");

    private readonly Option<bool> _evenShares = new("--even-shares")
    {
        Description = "The arms ran side by side, with equal shares of the visitors.",
    };

    private readonly TableFlags _table = new(Prefix);

    /// <summary>Adds the flags to a command. Those of the table stay out of the help, which has them for the log.</summary>
    public VisitorFlags(Command command)
    {
        command.Add(_visitors);
        command.Add(_evenShares);
        foreach (var flag in OfTable)
        {
            flag.Hidden = true;
            command.Add(flag);
        }
    }

    private IEnumerable<Option> OfTable => _table.All.Where(flag => flag.Name.StartsWith(Prefix, StringComparison.Ordinal));

    /// <summary>The flags that give the same visitors, for a user to paste.</summary>
    public static string Spell(VisitorSource? visitors) => visitors is null
        ? ""
        : $" --visitors {Display.ShellWord(visitors.Path ?? VisitorSource.Rows)}{TableFlags.Spell(visitors.Options)}"
            + (visitors.EvenShares ? " --even-shares" : "");

    /// <summary>The visitors, with their path as it was typed.</summary>
    public VisitorSource? Read(ParseResult arguments)
    {
        string? path = arguments.GetValue(_visitors) is { } typed and not VisitorSource.Rows ? typed : null;
        if (path is null && OfTable.Append(_evenShares).FirstOrDefault(IsGiven) is { } alone)
        {
            throw SatchelException.Invalid(alone.Name, $"{alone.Name} needs --visitors TABLE.");
        }

        var options = _table.Read(arguments);
        return IsGiven(_visitors) ? new VisitorSource(path, options) { EvenShares = arguments.GetValue(_evenShares) } : null;

        bool IsGiven(Option flag) => arguments.GetResult(flag) is { Implicit: false };
    }
}
