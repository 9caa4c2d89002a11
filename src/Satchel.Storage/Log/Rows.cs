using System.Data.Common;

namespace Satchel.Storage.Log;

/// <summary>A place in a log. Checksums are chained, so equal positions have equal histories. The default is the start.</summary>
internal readonly record struct Position(long Sequence, long Checksum);

/// <summary>A campaign's key in the store's tables, and the end of its log.</summary>
internal sealed record Head(int Key, Position End);

/// <summary>Where a closed decision's events are: the one that made it, and the latest about it.</summary>
internal readonly record struct IndexEntry(string Id, long Decided, long Latest);

/// <summary>What a transaction adds to a log, where the log then ends, and the format that it needs.</summary>
internal sealed record Changes(IReadOnlyList<Block> Blocks, IReadOnlyCollection<IndexEntry> Decisions, Position End, int Format);

/// <summary>A campaign's part of a commit.</summary>
internal readonly record struct Write(int Campaign, Changes Changes);

/// <summary>A lock to take, and what to read in the same round trip: the blocks after an event, and closed decisions.</summary>
internal sealed record Want(string Name, long After, string[] Ids)
{
    public const int MostBlocks = 8;

    public Want(string name)
        : this(name, After: long.MaxValue, Ids: [])
    {
    }
}

/// <summary>The answer to a <see cref="Want"/>.</summary>
internal sealed class Found
{
    /// <summary>Null if the campaign does not exist.</summary>
    public Head? Head { get; set; }

    public List<Block> Blocks { get; } = [];

    public List<IndexEntry> Decisions { get; } = [];
}

/// <summary>Reads the rows that every database has alike.</summary>
internal static class Rows
{
    /// <summary>From id, sequence, checksum.</summary>
    public static Head Head(DbDataReader row) => new(row.GetInt32(0), new Position(row.GetInt64(1), row.GetInt64(2)));

    /// <summary>From first, previous, last, checksum, lines.</summary>
    public static Block Block(DbDataReader row) => Block(row, first: 0);

    public static Block Block(DbDataReader row, int first) => new(
        new Position(row.GetInt64(first) - 1, row.GetInt64(first + 1)),
        new Position(row.GetInt64(first + 2), row.GetInt64(first + 3)),
        row.GetFieldValue<byte[]>(first + 4));

    /// <summary>From id, decided, latest.</summary>
    public static IndexEntry IndexEntry(DbDataReader row) => new(row.GetString(0), row.GetInt64(1), row.GetInt64(2));
}
