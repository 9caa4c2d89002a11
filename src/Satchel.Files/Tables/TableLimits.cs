namespace Satchel.Files.Tables;

/// <summary>The most that a table may hold. Each is checked before the work that it bounds.</summary>
internal static class TableLimits
{
    public const int Rows = 20_000_000;
    public const int Columns = 16_384;
    public const int RowCharacters = 1 << 20;
    public const long FileBytes = 4L << 30;

    /// <summary>What comes from a pipe or from gzip is held in memory.</summary>
    public const int HeldBytes = 512 << 20;

    public const long UnpackedWorkbookBytes = 512 << 20;

    /// <summary>Rows times columns, up to a sheet's furthest cell.</summary>
    public const long SheetCells = 100_000_000;

    /// <summary>The top of a sheet, in which a table's header must stand and from which its columns are judged.</summary>
    public const int SampleRows = 10_000;

    public const int SampleCells = 200_000;
}
