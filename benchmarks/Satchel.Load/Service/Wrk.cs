using System.Diagnostics;
using System.Globalization;

namespace Satchel.Load.Service;

/// <summary>What one run of the load generator saw. Times are in milliseconds.</summary>
internal sealed record Traffic(long Requests, double PerSecond, double P50, double P99, double Longest)
{
    /// <summary>The servers' processor time for each request, in microseconds.</summary>
    public double Cost { get; init; }
}

/// <summary>Drives a server with wrk, which must be on the path.</summary>
internal static class Wrk
{
    /// <param name="url">The route that decides.</param>
    /// <param name="mode">One of those in <c>decisions.lua</c>.</param>
    /// <param name="connections">The requests that are under way at any time.</param>
    /// <param name="seconds">How long it runs.</param>
    public static async Task<Traffic> RunAsync(string url, string mode, int connections, int seconds)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Service", "decisions.lua");
        string[] arguments =
            ["-t1", $"-c{connections}", $"-d{seconds}s", "--timeout", "10s", "-s", script, url, "--", mode, ServerProcess.Key];
        using var wrk = Process.Start(new ProcessStartInfo("wrk", arguments) { RedirectStandardOutput = true })!;
        string report = await wrk.StandardOutput.ReadToEndAsync();
        await wrk.WaitForExitAsync();

        double[] numbers =
            [.. report.TrimEnd().Split('\n')[^1].Split(' ').Select(each => double.Parse(each, CultureInfo.InvariantCulture))];
        return numbers is [var requests, var microseconds, var p50, var p99, var longest, 0]
            ? new Traffic((long)requests, requests / (microseconds / 1e6), p50 / 1000, p99 / 1000, longest / 1000)
            : throw new InvalidOperationException($"Some requests failed:\n{report}");
    }
}
