using System.CommandLine;
using Satchel.Cli.Hosting;

namespace Satchel.Cli.Live;

/// <summary>A command on live campaigns, which are on a store or behind a server.</summary>
internal abstract class LiveCommand(string name, string description) : SatchelCommand(name, description)
{
    private readonly Option<string?> _store = StoreFlag.Create();

    private readonly Option<string?> _server = Flags.Text(
        "--server", "URL", $"A satchel serve to use in place of a store, with the key in {ServerConnection.KeyVariable}.");

    protected static Argument<string> CampaignName() => new("NAME") { Description = "The campaign's name." };

    /// <summary>A name that no campaign can have is refused here, since a URL's path could not carry it to a server.</summary>
    protected static string Checked(string name) => SpecRules.CampaignName(name);

    /// <summary>Adds the command's own flags, followed by those that say where the campaigns are.</summary>
    protected void AddFlags(params Option[] flags)
    {
        foreach (var flag in flags.Append(_store).Append(_server))
        {
            Add(flag);
        }
    }

    protected ICampaigns Connect(ParseResult arguments, Shell shell) =>
        (arguments.GetValue(_store), arguments.GetValue(_server)) switch
        {
            (var store, null) => new StoreCampaigns(store, shell),
            (null, var server) => new ServerCampaigns(new ServerConnection(server, shell)),
            _ => throw SatchelException.Invalid("--server", $"--store and --server are both given. Keep one."),
        };
}
