namespace Satchel.Files.Tables;

/// <summary>The most that a table may hold. Each is checked before the work that it bounds.</summary>
internal static class TableLimits
{
    public const int Rows = 20_000_000;
    public const int Columns = 16_384;
    public const int RowCharacters = 1 << 20;
    public const long FileBytes = 4L << 30;

    /// <summary>One record of JSON, which may hold a whole conversation.</summary>
    public const int RecordBytes = 16 << 20;

    /// <summary>Records times columns, in JSON and Parquet, where a missing field takes no room.</summary>
    public const long RecordCells = 1_000_000_000;

    /// <summary>What comes from a pipe is held in memory.</summary>
    public const int HeldBytes = 512 << 20;

    /// <summary>Parquet is read a group of rows at a time.</summary>
    public const long RowGroupBytes = 2L << 30;

    public const long UnpackedWorkbookBytes = 512 << 20;

    /// <summary>Rows times columns, up to a sheet's furthest cell.</summary>
    public const long SheetCells = 100_000_000;

    /// <summary>The top of a sheet, in which a table's header must stand and from which its columns are judged.</summary>
    public const int SampleRows = 10_000;

    public const int SampleCells = 200_000;
    public const int SampleCharacters = 16 << 20;

    /// <summary>A limit on what is held, lowered to fit a process whose memory is capped.</summary>
    public static long InMemory(long bytes) => Math.Min(bytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3);
}
