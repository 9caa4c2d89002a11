using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Client;

namespace Satchel.Cli.Live;

/// <summary>A command on live campaigns, which are on a store or behind a server.</summary>
internal abstract class LiveCommand(string name, string description) : SatchelCommand(name, description)
{
    private const string KeyVariable = "SATCHEL_KEY";

    private readonly Option<string?> _store = StoreFlag.Create();

    private readonly Option<string?> _server = Flags.Text(
        "--server", "URL", $"A satchel serve to use in place of a store, with the key in {KeyVariable}.");

    /// <summary>Only applying a campaign creates a store, so that a mistyped path leaves no file behind.</summary>
    protected virtual bool CreatesStore => false;

    /// <summary>How long a server may be silent.</summary>
    protected virtual TimeSpan Patience => TimeSpan.FromSeconds(60);

    protected static Argument<string> CampaignName() => new("NAME") { Description = "The campaign's name." };

    /// <summary>A name that no campaign can have is refused with the reason.</summary>
    protected static string Checked(string name) => SpecRules.CampaignName(name);

    /// <summary>Adds the command's own flags, followed by those that say where the campaigns are.</summary>
    protected void AddFlags(params Option[] flags)
    {
        foreach (var flag in flags.Append(_store).Append(_server))
        {
            Add(flag);
        }
    }

    /// <summary>Reaches the campaigns, makes a call, and lets go of them.</summary>
    protected async Task<T> CallAsync<T>(ParseResult arguments, Shell shell, Func<ICampaigns, Task<T>> call)
    {
        var (address, url) = (arguments.GetValue(_store), arguments.GetValue(_server));
        if (url is null)
        {
            await using var store = await StoreFlag.OpenAsync(address, shell, CreatesStore);
            return await call(store);
        }

        return address is null
            ? await CallServerAsync(url, shell, call)
            : throw SatchelException.Invalid("--server", $"--store and --server are both given. Keep one.");
    }

    private async Task<T> CallServerAsync<T>(string url, Shell shell, Func<ICampaigns, Task<T>> call)
    {
        // Whether and when to try again is for the person or the job that runs the command.
        string? key = AccessKey.Clean(shell.Variable(KeyVariable), KeyVariable);
        try
        {
            using var client = new SatchelClient(url, new() { Key = key, Retries = 0, Deadline = Patience });
            return await call(client);
        }
        catch (SatchelException refused) when (refused.Field is AccessKey.Field)
        {
            throw SatchelException.Invalid(null, $"{refused.Message} Check {KeyVariable}.");
        }
        catch (SatchelException refused) when (refused.Field is "server")
        {
            throw SatchelException.Invalid("--server", $"--server: {refused.Message} A key goes in {KeyVariable}.");
        }
    }
}
