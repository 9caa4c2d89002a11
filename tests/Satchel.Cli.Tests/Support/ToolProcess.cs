using System.Diagnostics;
using System.Globalization;

namespace Satchel.Cli.Tests.Support;

/// <summary>The tool as a running process.</summary>
internal sealed class ToolProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;

    public ToolProcess(ProcessStartInfo start, string input)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    public StreamReader Out => _process.StandardOutput;

    public StreamReader Error => _process.StandardError;

    /// <summary>Sends a signal by its name, such as INT or TERM.</summary>
    public void Signal(string signal)
    {
        using var kill = Process.Start("sh", ["-c", "kill -s $0 $1", signal, _process.Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
    }

    /// <summary>Waits for the end, and returns the output that has not been read yet.</summary>
    public Task<Run> WaitAsync() => WaitAsync(Error.ReadToEndAsync());

    /// <summary>The same, for a process whose standard error is already being read.</summary>
    public async Task<Run> WaitAsync(Task<string> error)
    {
        var output = Out.ReadToEndAsync();
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return new Run(_process.ExitCode, await output, await error);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
