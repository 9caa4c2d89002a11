using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Charts;

/// <summary>A chart, which can go into a page, into an SVG file, or out as its numbers.</summary>
public abstract record Chart(string Title)
{
    /// <summary>A sentence under the chart on how to read it.</summary>
    public string? Caption { get; init; }

    /// <summary>A figure that fits any width while its text keeps its size. It needs <see cref="Stylesheet"/>.</summary>
    public Html ToHtml() => InlineFigure.Of(this, Draw());

    public string ToSvg() => SvgFile.Of(this, Draw()).ToString();

    /// <summary>Every number, neither thinned nor rounded.</summary>
    public string ToCsv()
    {
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        foreach (object?[] row in Rows())
        {
            foreach (object? cell in row)
            {
                _ = cell is double number && double.IsFinite(number) ? csv.Number(number) : csv.Text(cell as string);
            }

            csv.EndRow();
        }

        return text.ToString();
    }

    private protected abstract Plot Draw();

    /// <summary>The headings, then the rows. A cell is text, a number or null.</summary>
    private protected abstract IEnumerable<object?[]> Rows();
}
