using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Cli.Reports;
using Satchel.Files.Writing;
using Satchel.Simulation.Paper;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel paper</c>: runs the paper's experiments, and writes their report and figures.</summary>
internal sealed class PaperCommand : SatchelCommand
{
    private readonly Option<string?> _out = Flags.Text("--out", "DIR", "The folder to write into; satchel-paper by default.");
    private readonly Option<int?> _runs = Flags.Whole("--runs", "The runs for each point; 10 by default.", most: 1000);
    private readonly Option<bool> _quick = new("--quick") { Description = "Take seconds, with horizons that prove little." };
    private readonly Option<bool> _json = Flags.Json();

    public PaperCommand()
        : base("paper", "Reproduce Lyu and Cheung's paper, and see which of its claims hold. It takes a minute or two.")
    {
        Add(_out);
        Add(_runs);
        Add(_quick);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples => ["satchel paper --quick", "satchel paper --out results --runs 20"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var size = arguments.GetValue(_quick) ? PaperSize.Quick : PaperSize.Full;
        size = size with { Runs = arguments.GetValue(_runs) ?? size.Runs };
        string folder = MakeFolder(shell.PathOf(arguments.GetValue(_out) ?? "satchel-paper"));
        OutputFile InFolder(string name) => OutputFile.Prepare(Path.Combine(folder, name), inputs: []);
        var page = InFolder("report.html");
        if (size.IsQuick)
        {
            shell.Note("A quick run's horizons are far too short for its verdicts to count.");
        }

        var paper = await RunAsync(shell, size, cancellation);
        var report = new PaperReport(paper);
        foreach (var (name, chart) in report.Figures)
        {
            InFolder($"{name}.svg").Write(output => output.Write(chart.ToSvg()), cancellation);
            InFolder($"{name}.csv").Write(output => output.Write(chart.ToCsv()), cancellation);
        }

        page.Write(output => output.Write(report.Text), cancellation);
        if (arguments.GetValue(_json))
        {
            var claims = paper.Claims.Select(
                claim => new { claim.Source, Claim = claim.Statement, claim.Verdict, claim.Passed, Cases = claim.Cases.Count });
            shell.PrintJson(new { Report = page.Name, Quick = size.IsQuick, size.Runs, Claims = claims });
        }
        else
        {
            PrintVerdicts(shell, paper.Claims);
            shell.Print($"Wrote {page.Name}, and beside it {report.Figures.Count} figures as SVG and CSV.");
        }
    }

    private static Task<Reproduction> RunAsync(Shell shell, PaperSize size, CancellationToken cancellation) =>
        ProgressBar.RunAsync(
            shell,
            "Running the experiments",
            bar => Reproduction.Run(size, shell.ShowsProgress || size.IsQuick ? bar : new ProgressNotes(shell), cancellation));

    private static string MakeFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw SatchelException.Invalid("--out", $"--out {path} cannot be a folder: {failure.Message}");
        }
    }

    private static void PrintVerdicts(Shell shell, IEnumerable<Claim> claims)
    {
        var table = new TextTable().Text("source", "verdict").Numbers("cases").Text("claim");
        foreach (var claim in claims)
        {
            table.AddRow(claim.Source, claim.VerdictInWords, $"{claim.Passed} of {claim.Cases.Count}", claim.Statement);
        }

        table.Print(shell);
        shell.Print();
    }

    /// <summary>Progress for a log, where a bar cannot be drawn: a line for each tenth.</summary>
    private sealed class ProgressNotes(Shell shell) : IProgress<double>
    {
        private readonly Lock _turn = new();
        private int _tenths;

        public void Report(double value)
        {
            lock (_turn)
            {
                if ((int)(10 * value) > _tenths)
                {
                    _tenths = (int)(10 * value);
                    shell.Note($"{10 * _tenths}% of the experiments are done.");
                }
            }
        }
    }
}
