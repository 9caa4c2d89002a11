using System.Text;

namespace Satchel.Files.Tables;

/// <summary>The rows of a file, of one sheet of a workbook, or of one list in JSON.</summary>
/// <param name="Path">The file, as the user named it.</param>
/// <param name="Options">What the user said about it.</param>
/// <param name="Rows">Every row from the top, empty ones included. It may be read more than once.</param>
internal sealed record Sheet(string Path, TableOptions Options, IEnumerable<Row> Rows)
{
    /// <summary>The sheet's name in its workbook; null for a text file.</summary>
    public string? Name { get; init; }

    /// <summary>What stands between a text file's cells; null for a workbook.</summary>
    public char? Separator { get; init; }

    /// <summary>What a row's number counts in the file.</summary>
    public string RowWord { get; init; } = "line";

    /// <summary>Whether the first row names the fields and each other is a record, with no titles or comments.</summary>
    public bool HoldsRecords { get; init; }

    /// <summary>Whether the text was not Unicode, and the user named no code page.</summary>
    public bool GuessesEncoding { get; init; }

    /// <summary>What <see cref="Name"/> is the name of.</summary>
    public string Kind => HoldsRecords ? "list" : "sheet";

    private string Place => Name is null ? Path : $"{Path}, {Kind} {Remarks.Quote(Name)}";

    /// <summary>Copies of the first rows.</summary>
    public List<Row> Sample()
    {
        var sample = new List<Row>();
        int cells = 0, characters = 0;
        bool HasRoom(Row _) => cells < TableLimits.SampleCells && characters < TableLimits.SampleCharacters;
        foreach (var row in Rows.Take(TableLimits.SampleRows).TakeWhile(HasRoom))
        {
            sample.Add(row.Copy());
            (cells, characters) = (cells + row.Count, characters + row.Length);
        }

        return sample;
    }

    public SatchelException Refuse(FormattableString cause) => Refusal(Place, cause);

    public SatchelException Refuse(long line, FormattableString cause) => Refusal($"{Place}, {RowWord} {line}", cause);

    /// <summary>Where a message quotes letters whose code page was guessed, the guess may be the fault.</summary>
    private SatchelException Refusal(string place, FormattableString cause)
    {
        string doubt = GuessesEncoding && !Ascii.IsValid(FormattableString.Invariant(cause))
            ? $" If the file is not in Windows-1252, give {Options.Spell("encoding", "NAME")}."
            : "";
        return SatchelException.Invalid(Options.Key, $"{place}: {cause}{doubt}");
    }
}
