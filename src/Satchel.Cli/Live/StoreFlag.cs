using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Storage;

namespace Satchel.Cli.Live;

/// <summary><c>--store</c>, and the variable that stands in for it.</summary>
internal static class StoreFlag
{
    public const string Variable = "SATCHEL_STORE";

    public static Option<string?> Create() => Flags.Text(
        "--store", "STORE", $"A SQLite file or a postgres:// URL. By default {Variable}, else {StoreAddress.Default}.");

    public static Task<CampaignStore> OpenAsync(string? typed, Shell shell, bool create) =>
        CampaignStore.OpenAsync(AddressOf(typed, shell), OptionsOf(shell, create));

    /// <summary>A mistake shows at once, but a database that is not up yet is waited for.</summary>
    public static async Task<CampaignStore> OpenToServeAsync(string? typed, Shell shell)
    {
        try
        {
            return await OpenAsync(typed, shell, create: true);
        }
        catch (StoreException failure) when (StoreAddress.MayComeLater(failure))
        {
            shell.Warn($"{failure.Message} Requests get 503 until it is there.");
            return new CampaignStore(AddressOf(typed, shell), OptionsOf(shell, create: true));
        }
    }

    private static string AddressOf(string? typed, Shell shell) =>
        typed ?? (shell.Variable(Variable) is [_, ..] set ? set : StoreAddress.Default);

    private static StoreOptions OptionsOf(Shell shell, bool create) =>
        new() { Create = create, Folder = shell.Folder, Clock = shell.Clock };
}
