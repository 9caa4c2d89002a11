using System.Diagnostics;
using System.Globalization;
using Satchel.Benchmarks.Quality;

namespace Satchel.Benchmarks.Speed;

/// <summary>
/// The peer: SquareCB with every feature crossed with the arm. It reads its examples from a file, which keeps Python out of the
/// loop and puts its parsing in.
/// </summary>
internal sealed class VowpalWabbit : IDisposable
{
    private const int Passes = 5;

    private const string Script =
        """
        import sys, time, vowpalwabbit
        start = time.process_time()
        vowpalwabbit.Workspace(arg_list="--cb_explore_adf --squarecb -q UA --quiet -d".split() + [sys.argv[1]]).finish()
        print(time.process_time() - start)
        """;

    private readonly string _python, _path = Path.GetTempFileName();
    private readonly int _examples;

    public VowpalWabbit(string python, MadeUpRequests.Row[] rows)
    {
        (_python, _examples) = (python, Passes * rows.Length);
        File.WriteAllLines(_path, Enumerable.Range(0, _examples).SelectMany(i => Lines(rows[i % rows.Length], i)));
    }

    /// <summary>The processor time of one choice and update.</summary>
    public double Microseconds()
    {
        using var process =
            Process.Start(new ProcessStartInfo(_python, ["-c", Script, _path]) { RedirectStandardOutput = true })!;
        string seconds = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? 1e6 * double.Parse(seconds, CultureInfo.InvariantCulture) / _examples
            : throw new InvalidOperationException($"{_python} could not run Vowpal Wabbit.");
    }

    public void Dispose() => File.Delete(_path);

    private static IEnumerable<string> Lines(MadeUpRequests.Row row, int index)
    {
        var features =
            row.Features.Select(each => each.Value.Number is { } x ? $"{each.Name}:{x:G4}" : $"{each.Name}={each.Value}");
        var arms = row.Drawn.Select((totals, arm) =>
            arm == index % row.Drawn.Length ? $"0:{0 - totals[0]}:{1.0 / row.Drawn.Length} |A a{arm}" : $"|A a{arm}");
        return [$"shared |U {string.Join(' ', features)}", .. arms, ""];
    }
}
