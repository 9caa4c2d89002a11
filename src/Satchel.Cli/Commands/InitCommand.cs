using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Files.Documents;
using Satchel.Files.Writing;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel init</c>: writes an example campaign to start from.</summary>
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

    private readonly Option<bool> _json = Flags.Json();

    public InitCommand()
        : base("init", "Write an example campaign to start from. Nothing is overwritten.")
    {
        Add(_example);
        Add(_folder);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples => ["satchel init pricing coats", "satchel init routing"];

    public override Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var (example, folder) = Choose(arguments.GetValue(_example), arguments.GetValue(_folder));
        var files = Starters.FilesOf(example);
        NewFiles.Create(folder is "" ? shell.Folder : shell.PathOf(folder), files);

        string[] written = [.. files.Select(file => Path.Combine(folder, file.Name))];
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(new { Campaign = written[0], Files = written });
        }
        else
        {
            shell.Print($"Wrote {string.Join(", ", written)}.");
            shell.Print($"Next: satchel simulate {Display.ShellWord(written[0])}");
        }

        return Task.CompletedTask;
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
