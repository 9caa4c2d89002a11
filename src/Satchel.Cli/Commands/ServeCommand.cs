using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Server;
using Satchel.Server.Guards;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel serve</c>: runs the HTTP service until it is told to stop.</summary>
internal sealed class ServeCommand : SatchelCommand
{
    private readonly Option<string?> _urls = Flags.Text(
        "--urls", "URL", $"Where to listen; by default {Address.Default}. Port 0 takes a free one. Separate several with semicolons.");

    private readonly Option<string?> _store = StoreFlag.Create();
    private readonly CertificateFlags _certificate = new();

    public ServeCommand()
        : base("serve", $"Serve campaigns over HTTP. Keys are read from {Keys.AdminVariable} and {Keys.ClientVariable}.")
    {
        Add(_urls);
        Add(_store);
        Add(_certificate.Chain);
        Add(_certificate.Key);
    }

    public override IReadOnlyList<string> Examples => ["satchel serve", "satchel serve --urls http://127.0.0.1:9000 --store live.db"];

    /// <summary>The requests under way finish first, and then the store closes.</summary>
    public override TimeSpan TimeToStop => 2 * ServerLimits.TimeToStop;

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        string urls = arguments.GetValue(_urls) ?? Address.Default;
        var settings = new ServerSettings(urls, Keys.Read(shell.Variable), _certificate.Read(arguments, shell));
        foreach (string warning in settings.Warnings())
        {
            shell.Warn(warning);
        }

        await using var store = await StoreFlag.OpenAsync(arguments.GetValue(_store), shell, create: true);
        await using var server = new SatchelServer(store, settings);
        await server.StartAsync(cancellation);
        foreach (string url in server.Urls)
        {
            shell.Print($"Listening on {url}");
        }

        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
