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

    public static Task<CampaignStore> OpenAsync(string? typed, Shell shell, bool create) => CampaignStore.OpenAsync(
        typed ?? (shell.Variable(Variable) is [_, ..] set ? set : StoreAddress.Default),
        new StoreOptions { Create = create, Folder = shell.Folder, Clock = shell.Clock });
}
