using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Json;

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

    protected override bool CreatesStore => true;

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var file = await shell.OpenCampaignAsync(arguments.GetRequiredValue(_file), cancellation);
        var spec = file.LiveSpec();
        shell.Remark(file);

        var status = await CallAsync(arguments, shell, campaigns => campaigns.ApplyAsync(spec, cancellation));
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(status, StatusJson.Write);
            return;
        }

        string done = status.Change switch
        {
            CampaignChange.Created => $"Created {status.Name}",
            CampaignChange.Amended => $"Amended {status.Name}",
            _ => $"{status.Name} is unchanged",
        };
        shell.Print($"{done}: {Display.Count(status.Arms.Count, "arm")}, {StatusText.Progress(status)}.");
    }
}
