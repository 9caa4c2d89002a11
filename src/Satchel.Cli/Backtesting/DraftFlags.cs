using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Files.Logs;
using Satchel.Files.Tables;

namespace Satchel.Cli.Backtesting;

/// <summary>The part of <c>satchel init</c> that drafts a campaign from a log.</summary>
internal sealed class DraftFlags
{
    private readonly Option<string?> _from = Flags.Text(
        "--from", "LOG", "Draft the campaign from a log, in place of an example.");

    private readonly Option<string[]> _features = Flags.Repeated(
        "--features", "COLUMN[=KIND],...", "The columns that were known before each decision. A kind is category or number.");

    private readonly LogFlags _log;
    private readonly Option[] _needingLog;

    /// <summary>Adds the flags to a command.</summary>
    public DraftFlags(Command command)
    {
        command.Add(_from);
        _features.Aliases.Add("--feature");
        command.Add(_features);
        _log = new LogFlags(command);
        _needingLog = [.. command.Options.SkipWhile(flag => flag != _from).Skip(1)];
    }

    /// <summary>Whether the user asked for a draft.</summary>
    public bool AreGiven(ParseResult arguments)
    {
        bool hasLog = arguments.GetValue(_from) is not null;
        if (!hasLog && Array.Find(_needingLog, flag => arguments.GetResult(flag) is { Implicit: false }) is { } alone)
        {
            throw SatchelException.Invalid(alone.Name, $"{alone.Name} says how to read a log, so it needs --from LOG.");
        }

        return hasLog;
    }

    /// <returns>The files for a folder, and the command that backtests them.</returns>
    public async Task<((string Name, string Text)[] Files, string Next)> DraftAsync(
        ParseResult arguments, string folder, Shell shell, CancellationToken cancellation)
    {
        string typed = arguments.GetRequiredValue(_from)!, path = shell.PathOf(typed);
        var options = _log.Options(arguments);
        var (map, visitors, remarks) = (_log.Map(arguments), _log.Visitors(arguments), new Remarks());
        var features = DraftFeatures.Parse(arguments.GetValue(_features) ?? []);
        var draft = await LogFlags.ReadAsync(
            shell,
            options,
            reading => LogDraft.Read(path, reading, map, remarks, visitors?.Moved(shell.PathOf), features),
            cancellation);
        if (draft.LikelyFeatures is [_, ..] likely)
        {
            string all = Display.ShellWord(string.Join(',', features.Select(feature => feature.Name).Concat(likely)));
            remarks.Note($"Likely features: {Remarks.List(likely)}. If they are known before a decision, give --features {all}");
            if (likely.Intersect(draft.Log.Resources).ToArray() is [_, ..] both)
            {
                remarks.Warn($"The budgets for {Remarks.List(both)} are in doubt: those columns do not depend on the arm.");
            }
            else if (features.Length > 0)
            {
                remarks.Note($"If one of those is a resource, give it a budget with --map NAME=NAME.");
            }
        }

        if (draft.HasTotals)
        {
            remarks.Warn($"The rows are totals over many units, so each arm's max is a guess. Check it.");
        }

        shell.Remark(remarks.Notes, remarks.Warnings);
        string FromFolder(string file) =>
            (Path.IsPathRooted(file) ? file : Path.GetRelativePath(shell.PathOf(folder is "" ? "." : folder), shell.PathOf(file)))
            .Replace('\\', '/');
        string campaign = Display.ShellWord(Path.Combine(folder, Starters.Campaign));
        return (
            [
                (Starters.Campaign, DraftFiles.Campaign(draft, FromFolder(typed), options, visitors?.Moved(FromFolder))),
                (DraftFiles.History, DraftFiles.Demand(draft)),
                Starters.SchemaFile,
            ],
            $"satchel backtest {campaign} {Display.ShellWord(typed)}{LogFlags.Spell(draft.Map, options, visitors)}");
    }
}
