using System.Diagnostics;
using System.Globalization;
using Satchel.Cli.Commands;
using Satchel.Cli.Hosting;

namespace Satchel.Load.Stores;

/// <summary>Runs a command of the tool in a process of its own, and measures its time and peak memory.</summary>
internal static class MeasuredCommand
{
    public const string Verb = "measured";

    public static async Task<(double Seconds, double Megabytes)> RunAsync(params string[] command)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(MeasuredCommand).Assembly.Location, Verb, .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        await process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        string peak = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? (watch.Elapsed.TotalSeconds, double.Parse(peak, CultureInfo.InvariantCulture) / 1e6)
            : throw new InvalidOperationException(peak);
    }

    /// <summary>The child's side. A process's peak memory can be read only while it lives.</summary>
    public static async Task<int> RunHereAsync(string[] command)
    {
        int code = await new CommandRunner(CommandCatalog.All()).RunAsync(command, Shell.OfProcess(), CancellationToken.None);
        using var self = Process.GetCurrentProcess();
        await Console.Error.WriteLineAsync(self.PeakWorkingSet64.ToString(CultureInfo.InvariantCulture));
        return code;
    }
}
