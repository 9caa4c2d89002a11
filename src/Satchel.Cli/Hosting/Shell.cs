using System.Text;
using Satchel.Cli.Output;
using Satchel.Files.Writing;

namespace Satchel.Cli.Hosting;

/// <summary>All that a command knows of the process around it, so that tests can run commands side by side.</summary>
internal sealed record Shell(TextWriter Out, TextWriter Error)
{
    private const int BufferLength = 16 * 1024;

    public Func<Stream> OpenInput { get; init; } = () => Stream.Null;

    /// <summary>Reads an environment variable.</summary>
    public Func<string, string?> Variable { get; init; } = _ => null;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Where relative paths start. Empty for the process's own folder, so that messages show paths as typed.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Whether a person is watching standard error.</summary>
    public bool ShowsProgress { get; init; }

    public static Shell OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = utf8;
        }

        var output = new StreamWriter(Console.OpenStandardOutput(), utf8, BufferLength);
        var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
        return new Shell(output, TextWriter.Synchronized(error))
        {
            OpenInput = Console.OpenStandardInput,
            Variable = Environment.GetEnvironmentVariable,
            ShowsProgress = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
        };
    }

    /// <summary>The path of a file that the user named.</summary>
    public string PathOf(string typed) =>
        typed.Length > 0 ? Path.Combine(Folder, typed) : throw SatchelException.Invalid(null, $"A file's name is empty.");

    /// <summary>Opens a campaign file under a progress bar, since its prior may be a long log.</summary>
    public Task<CampaignFile> OpenCampaignAsync(string typed, CancellationToken cancellation) =>
        ProgressBar.ReadAsync(this, "Reading", progress => CampaignFile.Open(PathOf(typed), progress), cancellation);

    /// <summary>Checks an output flag's file before the work that fills it. Null if the flag was not given.</summary>
    public OutputFile? OutputFileOf(string? typed, IEnumerable<string> inputs) =>
        typed is null ? null : OutputFile.Prepare(PathOf(typed), inputs);

    /// <summary>Prints a line of the result at once. Bulk output goes to <see cref="Out"/>, which is buffered.</summary>
    public void Print(string line = "")
    {
        Out.WriteLine(Display.Text(line));
        Out.Flush();
    }

    /// <summary>Tells the user something beside the result, such as how a table was read.</summary>
    public void Note(string note) => Error.WriteLine($"note: {Display.Text(note)}");

    public void Warn(string warning) => Error.WriteLine($"warning: {Display.Text(warning)}");

    /// <summary>Tells the user how a campaign's files were read.</summary>
    public void Remark(CampaignFile file) => Remark(file.Notes, file.Warnings);

    public void Remark(IEnumerable<string> notes, IEnumerable<string> warnings)
    {
        foreach (string note in notes)
        {
            Note(note);
        }

        foreach (string warning in warnings)
        {
            Warn(warning);
        }
    }
}
