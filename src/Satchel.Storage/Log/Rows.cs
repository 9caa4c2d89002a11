namespace Satchel.Storage.Log;

/// <summary>A place in a log. Checksums are chained, so equal positions have equal histories. The default is the start.</summary>
internal readonly record struct Position(long Sequence, long Checksum);

/// <summary>A campaign's key in the store's tables, and the end of its log.</summary>
internal sealed record Head(int Key, Position End);

/// <summary>Where a closed decision's events are: the one that made it, and the latest about it.</summary>
internal readonly record struct IndexEntry(string Id, long Decided, long Latest);

/// <summary>What a transaction adds to a log, and where the log then ends.</summary>
internal sealed record Changes(IReadOnlyList<Block> Blocks, IReadOnlyCollection<IndexEntry> Decisions, Position End);
