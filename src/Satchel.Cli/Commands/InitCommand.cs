using System.CommandLine;
using Satchel.Cli.Backtesting;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Documents;
using Satchel.Files.Writing;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel init</c>: writes a campaign to start from.</summary>
internal sealed class InitCommand : SatchelCommand
{
    private readonly Argument<string?> _example = new("EXAMPLE")
    {
        Description = $"One of {string.Join(", ", Starters.Names)}. By default the first.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string?> _folder = new("DIR")
    {
        Description = "The folder to write in, which is created if need be. By default the current one.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly DraftFlags _draft;
    private readonly Option<bool> _json = Flags.Json();

    public InitCommand()
        : base("init", "Write a campaign to start from: an example, or a draft from your own log. Nothing is overwritten.")
    {
        Add(_example);
        Add(_folder);
        _draft = new DraftFlags(this);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "satchel init pricing coats",
            "satchel init routing",
            "satchel init --from test.csv --map arm=segment,reward=spend mailing",
            "satchel init --from calls.csv --features task,length router",
        ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var (first, second) = (arguments.GetValue(_example), arguments.GetValue(_folder));
        if (!_draft.AreGiven(arguments))
        {
            var (example, folder) = Choose(first, second);
            string next = $"satchel simulate {Display.ShellWord(Path.Combine(folder, Starters.Campaign))}";
            Write(arguments, shell, folder, Starters.FilesOf(example), next);
        }
        else if (second is null)
        {
            var (files, next) = await _draft.DraftAsync(arguments, first ?? "", shell, cancellation);
            Write(arguments, shell, first ?? "", files, next);
        }
        else
        {
            throw SatchelException.Invalid("--from", $"--from takes the place of the example '{first}'. Name only a folder.");
        }
    }

    private void Write(ParseResult arguments, Shell shell, string folder, (string Name, string Text)[] files, string next)
    {
        NewFiles.Create(folder is "" ? shell.Folder : shell.PathOf(folder), files);

        string[] written = [.. files.Select(file => Path.Combine(folder, file.Name))];
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(new { Campaign = written[0], Files = written });
        }
        else
        {
            shell.Print($"Wrote {string.Join(", ", written)}.");
            shell.Print($"Next: {next}");
        }
    }

    private static (string Example, string Folder) Choose(string? first, string? second)
    {
        // A lone word could be a misspelt example, so only what is plainly a path stands for the folder.
        if (first is null || (second is null && (first is "." or ".." || first.AsSpan().ContainsAny('/', '\\'))))
        {
            return (Starters.Names[0], first ?? "");
        }

        return (Names.Choose(first, Starters.Names, "The example"), second ?? "");
    }
}
