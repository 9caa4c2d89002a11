using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Server.Bodies;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel status</c>: shows one live campaign, or lists them all.</summary>
internal sealed class StatusCommand : LiveCommand
{
    private readonly Argument<string?> _name = new("NAME")
    {
        Description = "The campaign's name. By default all are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _json = Flags.Json();

    public StatusCommand()
        : base("status", "Show whether each budget is on pace, what will be left, and which arms earn.")
    {
        Add(_name);
        AddFlags(_json);
    }

    public override IReadOnlyList<string> Examples => ["satchel status winter-coats", "satchel status --json"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        await using var campaigns = Connect(arguments, shell);
        switch (arguments.GetValue(_name), arguments.GetValue(_json))
        {
            case (null, true):
                shell.PrintJson(await campaigns.ListAsync(cancellation), StatusBody.WriteAll);
                break;
            case (null, false):
                StatusText.PrintList(shell, await campaigns.ListAsync(cancellation));
                break;
            case (var name, true):
                shell.PrintJson(await campaigns.StatusAsync(Checked(name), cancellation), StatusBody.Write);
                break;
            case (var name, false):
                StatusText.Print(shell, await campaigns.StatusAsync(Checked(name), cancellation));
                break;
        }
    }
}
