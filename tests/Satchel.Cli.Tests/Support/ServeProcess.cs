namespace Satchel.Cli.Tests.Support;

/// <summary><c>satchel serve</c> as a real process on a free loopback port. Disposing of it kills it.</summary>
internal sealed class ServeProcess(ToolProcess process, string url, Task<string> log) : IDisposable
{
    private const string Listening = "Listening on ";

    public string Url => url;

    public static async Task<ServeProcess> StartAsync(Sandbox sandbox, string scheme = "http", params string[] flags)
    {
        var process = sandbox.Start(["serve", "--urls", $"{scheme}://127.0.0.1:0", .. flags]);
        var log = process.Error.ReadToEndAsync();
        try
        {
            string line = await process.Out.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2)) ?? await log;
            Assert.StartsWith(Listening, line, StringComparison.Ordinal);
            return new ServeProcess(process, line[Listening.Length..], log);
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public void Signal(string signal) => process.Signal(signal);

    /// <summary>Waits for the end. The run's standard error is the server's log.</summary>
    public Task<Run> WaitAsync() => process.WaitAsync(log);

    public void Dispose() => process.Dispose();
}
