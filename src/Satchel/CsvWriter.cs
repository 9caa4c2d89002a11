using System.Buffers;
using System.Globalization;

namespace Satchel;

/// <summary>Writes CSV cell by cell. Numbers are never rounded, and no text can become a formula in a spreadsheet.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private bool _inRow;

    /// <summary>Writes a whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    /// <summary>Text that a spreadsheet would run gets a leading apostrophe. So does one, so that a reader can undo it.</summary>
    public CsvWriter Text(string? text)
    {
        string safe = text is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..] ? $"'{text}" : text ?? "";
        bool quoted = safe.AsSpan().ContainsAny(NeedQuotes) || safe is [' ' or '#', ..] or [.., ' '];
        return Cell(quoted ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe);
    }

    /// <summary>Null is an empty cell.</summary>
    public CsvWriter Number(double? value) => Cell(value?.ToString("R", CultureInfo.InvariantCulture));

    public CsvWriter Amount(decimal value) =>
        Cell(value.ToString("0.############################", CultureInfo.InvariantCulture));

    public void EndRow()
    {
        output.Write('\n');
        _inRow = false;
    }

    private CsvWriter Cell(string? cell)
    {
        if (_inRow)
        {
            output.Write(',');
        }

        output.Write(cell);
        _inRow = true;
        return this;
    }
}
