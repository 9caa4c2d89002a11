using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Storage;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel copy</c>: copies campaigns from one store to another.</summary>
internal sealed class CopyCommand : SatchelCommand
{
    private readonly Argument<string[]> _names = new("NAME") { Description = "The campaigns to copy. By default all." };
    private readonly Option<string?> _from = Flags.Text("--from", "STORE", "The SQLite path or postgres:// URL to read.");
    private readonly Option<string?> _to = Flags.Text("--to", "STORE", "The one to write, which is created if need be.");
    private readonly Option<bool> _json = Flags.Json();

    public CopyCommand()
        : base("copy", "Copy campaigns to another store, and verify them. Nothing is overwritten.")
    {
        _from.Required = _to.Required = true;
        Add(_names);
        Add(_from);
        Add(_to);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "satchel copy --from satchel.db --to postgres://satchel@db.example.com/satchel",
        "satchel copy winter-coats --from satchel.db --to backup.db",
    ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var options = new StoreOptions { Folder = shell.Folder, Create = false };
        await using var source = await CampaignStore.OpenAsync(arguments.GetValue(_from)!, options);
        var names = Choose(arguments.GetValue(_names) ?? [], await source.NamesAsync());
        await using var target = await CampaignStore.OpenAsync(arguments.GetValue(_to)!, options with { Create = true });

        bool json = arguments.GetValue(_json);
        var campaigns = new List<CopiedCampaign>();
        await foreach (var campaign in source.CopyToAsync(target, names, cancellation))
        {
            campaigns.Add(campaign);
            Tell(campaign, shell, json);
        }

        if (json)
        {
            shell.PrintJson(new { From = source.Description, To = target.Description, Campaigns = campaigns });
        }
        else
        {
            shell.Print($"Copied {Display.Count(campaigns.Count(each => each.Copied), "campaign")} to {target.Description}.");
        }

        Damage.Report(campaigns.Select(each => (each.Name, each.Damage)), shell);
    }

    /// <summary>A misspelt name is refused before the target is created.</summary>
    private static IReadOnlyList<string> Choose(string[] named, IReadOnlyList<string> all) =>
        named.Length == 0 ? all : [.. named.Distinct().Select(name => Check.OneOf(name, all, "The campaign"))];

    private static void Tell(CopiedCampaign campaign, Shell shell, bool json)
    {
        if (!json && campaign.Damage is null)
        {
            string what = campaign.Copied ? "copied" : "already there";
            shell.Print($"{campaign.Name}: {Display.Count(campaign.Events, "event")}, {what} and verified.");
        }

        if (campaign.SourceMovedOn)
        {
            shell.Warn($"'{campaign.Name}' took events that the copy lacks. To move it, stop its writers first.");
        }
    }
}
