using System.Diagnostics;

namespace Satchel.Load.Service;

/// <summary>A server in a process of its own, which prints its address as its first line. Disposing of it kills it.</summary>
internal sealed class ServerProcess : IDisposable
{
    public const string Key = "the-key-of-this-benchmark";

    private readonly Process _process;

    private ServerProcess(string assembly, string[] arguments)
    {
        _process = Process.Start(new ProcessStartInfo("dotnet", [assembly, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["SATCHEL_ADMIN_KEY"] = Key },
        })!;
        var log = _process.StandardError.ReadToEndAsync();
        Url = _process.StandardOutput.ReadLine()?.Split(' ')[^1] ?? throw new InvalidOperationException(log.Result);
    }

    public string Url { get; }

    public TimeSpan ProcessorTime => _process.TotalProcessorTime;

    public static ServerProcess Bare() => new(typeof(BareServer).Assembly.Location, [BareServer.Verb]);

    public static ServerProcess Satchel(string store) =>
        new(typeof(Cli.Hosting.Shell).Assembly.Location, ["serve", "--urls", "http://127.0.0.1:0", "--store", store]);

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
