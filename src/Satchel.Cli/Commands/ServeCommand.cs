using System.CommandLine;
using Satchel.Cli.Demo;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Server;
using Satchel.Server.Guards;
using Satchel.Storage;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel serve</c>: runs the HTTP service until it is told to stop.</summary>
internal sealed class ServeCommand : SatchelCommand
{
    private readonly Option<string?> _urls = Flags.Text(
        "--urls",
        "URL",
        $"Where to listen; by default {Address.Default}. Port 0 takes a free one. Join several with semicolons.");

    private readonly Option<bool> _demo = new("--demo")
    {
        Description = "Run the examples against a simulated market, in a temporary store that is removed on exit.",
    };

    private readonly Option<string?> _store = StoreFlag.Create();
    private readonly CertificateFlags _certificate = new();

    public ServeCommand()
        : base("serve", $"Serve the API and the dashboard. Keys are read from {Keys.AdminVariable} and {Keys.ClientVariable}.")
    {
        Add(_urls);
        Add(_store);
        Add(_demo);
        Add(_certificate.Chain);
        Add(_certificate.Key);
    }

    public override IReadOnlyList<string> Examples =>
        ["satchel serve", "satchel serve --demo", "satchel serve --urls http://127.0.0.1:9000 --store live.db"];

    /// <summary>The requests under way finish first, and then the store closes.</summary>
    public override TimeSpan TimeToStop => 2 * ServerLimits.TimeToStop;

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        string urls = arguments.GetValue(_urls) ?? Address.Default;
        var settings = new ServerSettings(urls, Keys.Read(shell.Variable), _certificate.Read(arguments, shell))
        {
            IsDemo = arguments.GetValue(_demo),
        };
        foreach (string warning in settings.Warnings())
        {
            shell.Warn(warning);
        }

        if (!settings.IsDemo)
        {
            await using var store = await StoreFlag.OpenToServeAsync(arguments.GetValue(_store), shell);
            await ServeAsync(store, settings, shell, () => Task.CompletedTask, cancellation);
            return;
        }

        if (arguments.GetValue(_store) is not null)
        {
            throw SatchelException.Invalid("--store", $"--demo runs in a temporary store of its own. Leave out --store.");
        }

        await using var demo = await DemoStore.CreateAsync();
        await demo.ApplyExamplesAsync(cancellation);
        await ServeAsync(demo.Store, settings, shell, () => demo.PlayAsync(shell, cancellation), cancellation);
    }

    private static async Task ServeAsync(
        CampaignStore store, ServerSettings settings, Shell shell, Func<Task> meanwhile, CancellationToken cancellation)
    {
        await using var server = new SatchelServer(store, settings);
        await server.StartAsync(cancellation);
        foreach (string url in server.Urls)
        {
            shell.Print($"Listening on {url}");
        }

        await meanwhile();
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
