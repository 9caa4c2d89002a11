using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel delete</c>: removes a campaign and its log.</summary>
internal sealed class DeleteCommand : LiveCommand
{
    private readonly Argument<string> _name = CampaignName();
    private readonly Option<bool> _yes = new("--yes") { Description = "Do not ask first." };
    private readonly Option<bool> _json = Flags.Json();

    public DeleteCommand()
        : base("delete", "Remove a campaign and its log, for good.")
    {
        Add(_name);
        AddFlags(_yes, _json);
    }

    public override IReadOnlyList<string> Examples => ["satchel delete winter-coats", "satchel delete winter-coats --yes"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        string name = Checked(arguments.GetRequiredValue(_name));
        if (!arguments.GetValue(_yes))
        {
            string what = await CallAsync(arguments, shell, campaigns => DescribeAsync(campaigns, name, cancellation));
            await ConfirmAsync($"Delete '{name}' ({what}) and its log, for good?", shell, cancellation);
        }

        await CallAsync(arguments, shell, async campaigns =>
        {
            await campaigns.DeleteAsync(name, cancellation);
            return true;
        });
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(new { Name = name, Deleted = true });
        }
        else
        {
            shell.Print($"Deleted {name}.");
        }
    }

    private static async Task<string> DescribeAsync(ICampaigns campaigns, string name, CancellationToken cancellation)
    {
        try
        {
            var status = await campaigns.StatusAsync(name, cancellation);
            return $"{StatusText.Progress(status)}, {Display.Count(status.Decisions, "decision")}";
        }
        catch (StoreException failure) when (failure.Fault is StoreFault.Damaged or StoreFault.Newer)
        {
            return "which cannot be read";
        }
    }

    private static async Task ConfirmAsync(string question, Shell shell, CancellationToken cancellation)
    {
        await shell.Error.WriteAsync($"{Display.Text(question)} [y/N] ");
        using var input = new StreamReader(shell.OpenInput());
        string? answer = await input.ReadLineAsync(cancellation);
        if (answer?.Trim().ToUpperInvariant() is not ("Y" or "YES"))
        {
            await shell.Error.WriteAsync(answer is null ? "\n" : "");
            throw SatchelException.Invalid("--yes", $"Nothing was deleted. Answer y, or give --yes.");
        }
    }
}
