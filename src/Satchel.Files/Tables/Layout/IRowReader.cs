namespace Satchel.Files.Tables;

/// <summary>Knows what a row of data looks like in one kind of table, and collects such rows.</summary>
internal interface IRowReader
{
    bool IsData(Row row);

    /// <summary>Takes the row that <see cref="IsData"/> has just accepted.</summary>
    void Take(Row row);

    /// <summary>Says why a row is not data.</summary>
    SatchelException Refuse(Row row);

    /// <summary>Whether a row that is not data was plainly meant to be, as one with an impossible date was.</summary>
    bool IsBroken(Row row);

    /// <summary>Whether a row just above or below the data may be left out, as a total with no label may.</summary>
    bool TrySetAside(Row row) => false;

    /// <summary>Skips a row that says nothing that is wanted, wherever it stands, and warns of it.</summary>
    bool TrySkip(Row row) => false;

    /// <summary>Whether a row of data under a repeated header goes on with the table, or begins another.</summary>
    bool Continues(Row row, bool afterTitle) => !afterTitle;

    /// <summary>Whether a row that begins like a comment is data all the same.</summary>
    bool Claims(Row row) => false;

    /// <summary>Whether a row with one cell may be a title, and not a row that was cut short.</summary>
    bool CouldBeTitle(Row row) => true;
}
