using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Json;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel rewind</c>: sets a campaign's time back to the clock's.</summary>
internal sealed class RewindCommand : LiveCommand
{
    private readonly Argument<string> _name = CampaignName();
    private readonly Option<bool> _json = Flags.Json();

    public RewindCommand()
        : base("rewind", "Bring a campaign back to the present, after a write from a clock that was ahead. What it used stands.")
    {
        Add(_name);
        AddFlags(_json);
    }

    public override IReadOnlyList<string> Examples => ["satchel rewind winter-coats"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        string name = Checked(arguments.GetRequiredValue(_name));
        var status = await CallAsync(arguments, shell, campaigns => campaigns.RewindAsync(name, cancellation));
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(status, StatusJson.Write);
        }
        else
        {
            shell.Print($"{name} follows the clock: {StatusText.Progress(status)}.");
            foreach (var warning in status.Warnings)
            {
                shell.Print($"Warning: {warning.Message}");
            }
        }
    }
}
