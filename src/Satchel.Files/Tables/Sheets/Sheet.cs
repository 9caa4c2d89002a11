using System.Text;

namespace Satchel.Files.Tables;

/// <summary>The rows of a text file, or of one sheet of a workbook.</summary>
/// <param name="Path">The file, as the user named it.</param>
/// <param name="Options">What the user said about it.</param>
/// <param name="Rows">Every row from the top, empty ones included. It may be read more than once.</param>
internal sealed record Sheet(string Path, TableOptions Options, IEnumerable<Row> Rows)
{
    /// <summary>The sheet's name in its workbook; null for a text file.</summary>
    public string? Name { get; init; }

    /// <summary>What stands between a text file's cells; null for a workbook.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether the file's columns have become the rows, and give them their numbers.</summary>
    public bool IsTurned { get; init; }

    /// <summary>Whether the text was not Unicode, and the user named no code page.</summary>
    public bool GuessesEncoding { get; init; }

    private string Place => Name is null ? Path : $"{Path}, sheet {Remarks.Quote(Name)}";

    /// <summary>Copies of the first rows.</summary>
    public List<Row> Sample()
    {
        var sample = new List<Row>();
        int cells = 0;
        foreach (var row in Rows.Take(TableLimits.SampleRows).TakeWhile(_ => cells < TableLimits.SampleCells))
        {
            sample.Add(row.Copy());
            cells += row.Count;
        }

        return sample;
    }

    public SatchelException Refuse(FormattableString cause) => Refusal(Place, cause);

    public SatchelException Refuse(long line, FormattableString cause) =>
        Refusal($"{Place}, {(IsTurned ? "column" : Name is null ? "line" : "row")} {line}", cause);

    /// <summary>Where a message quotes letters whose code page was guessed, the guess may be the fault.</summary>
    private SatchelException Refusal(string place, FormattableString cause)
    {
        string doubt = GuessesEncoding && !Ascii.IsValid(FormattableString.Invariant(cause))
            ? $" If the file is not in Windows-1252, give {Options.Spell("encoding", "NAME")}."
            : "";
        return SatchelException.Invalid(Options.Key, $"{place}: {cause}{doubt}");
    }
}
