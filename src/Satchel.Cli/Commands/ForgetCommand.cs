using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Json;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel forget</c>: says that an arm has changed.</summary>
internal sealed class ForgetCommand : LiveCommand
{
    private readonly Argument<string> _name = CampaignName();
    private readonly Option<string?> _arm = Flags.Text("--arm", "ARM", "The arm that has changed.");
    private readonly Option<bool> _json = Flags.Json();

    public ForgetCommand()
        : base("forget", "Say that an arm has changed, so that it is learnt anew. Budgets and the log stay as they are.")
    {
        _arm.Required = true;
        Add(_name);
        AddFlags(_arm, _json);
    }

    public override IReadOnlyList<string> Examples => ["satchel forget routing --arm large"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var (name, request) = (Checked(arguments.GetRequiredValue(_name)), new ForgetRequest(arguments.GetValue(_arm)!));
        var status = await CallAsync(arguments, shell, campaigns => campaigns.ForgetAsync(name, request, cancellation));
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(status, StatusJson.Write);
        }
        else
        {
            shell.Print($"{request.Arm} is learnt anew from now on. What it earned and used stays on the books.");
        }
    }
}
