using Satchel.Cli.Hosting;
using Spectre.Console;

namespace Satchel.Cli.Output;

/// <summary>A table for people. Cells are plain text, never markup, and are never wrapped or cut.</summary>
internal sealed class TextTable
{
    private const int UnboundedWidth = 100_000;

    private readonly Table _table = new() { Border = TableBorder.None };

    /// <summary>Adds columns of text, set to the left.</summary>
    public TextTable Text(params IEnumerable<string> headers) => Add(headers, Justify.Left);

    /// <summary>Adds columns of numbers, set to the right.</summary>
    public TextTable Numbers(params IEnumerable<string> headers) => Add(headers, Justify.Right);

    public void AddRow(params IEnumerable<string> cells) => _table.AddRow(cells.Select(Cell));

    public void Print(Shell shell)
    {
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Out = new AnsiConsoleOutput(text),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = UnboundedWidth;
        console.Write(_table);

        foreach (var line in text.ToString().AsSpan().TrimEnd().EnumerateLines())
        {
            shell.Out.WriteLine(line.TrimEnd());
        }

        shell.Out.Flush();
    }

    private static Text Cell(string text) => new(Display.Text(text));

    private TextTable Add(IEnumerable<string> headers, Justify alignment)
    {
        foreach (string header in headers)
        {
            _table.AddColumn(new TableColumn(Cell(header)) { Alignment = alignment, NoWrap = true, Padding = new(0, 0, 2, 0) });
        }

        return this;
    }
}
