using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Server.Bodies;
using Satchel.Storage;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel apply</c>: creates a live campaign, or amends it.</summary>
internal sealed class ApplyCommand : LiveCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A campaign file, in YAML or JSON." };
    private readonly Option<bool> _json = Flags.Json();

    public ApplyCommand()
        : base("apply", "Create a live campaign from a file, or amend it. All that was learnt is kept.")
    {
        Add(_file);
        AddFlags(_json);
    }

    public override IReadOnlyList<string> Examples =>
        ["satchel apply campaign.yaml", "satchel apply campaign.yaml --server http://127.0.0.1:8080"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var file = await shell.OpenCampaignAsync(arguments.GetRequiredValue(_file), cancellation);
        var spec = file.LiveSpec();
        shell.Remark(file);

        await using var campaigns = Connect(arguments, shell);
        var status = await campaigns.ApplyAsync(spec, cancellation);
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(status, StatusBody.Write);
            return;
        }

        string done = Words.Parse<Applied>(status.Change!, "change") switch
        {
            Applied.Created => $"Created {status.Name}",
            Applied.Amended => $"Amended {status.Name}",
            _ => $"{status.Name} is unchanged",
        };
        shell.Print($"{done}: {Display.Count(status.Arms.Length, "arm")}, {StatusText.Progress(status)}.");
    }
}
