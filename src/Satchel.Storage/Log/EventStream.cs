using System.Runtime.CompilerServices;

namespace Satchel.Storage.Log;

/// <summary>Reads a campaign's log a page at a time, checking it on the way. A slow consumer holds no connection.</summary>
internal sealed class EventStream(IEventLog log, string name)
{
    public async Task<Head> HeadAsync()
    {
        await using var reader = await log.ReadAsync();
        return await reader.FindAsync(name) ?? throw await LogErrors.UnknownCampaignAsync(reader, name);
    }

    public async IAsyncEnumerable<StoredEvent> OldestFirstAsync(
        long after, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var block in BlocksAsync(await HeadAsync(), Math.Max(after, 0), cancellation))
        {
            foreach (var stored in block.Events(name).Where(stored => stored.Sequence > after))
            {
                yield return stored;
            }
        }
    }

    public async IAsyncEnumerable<StoredEvent> NewestFirstAsync(
        long before, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var head = await HeadAsync();
        long next = Math.Min(Math.Max(before, 1) - 1, head.End.Sequence);
        Position? end = next == head.End.Sequence ? head.End : null;
        while (next > 0)
        {
            // Blocks are found by their ends, and the first one wanted may end after the first event wanted.
            var page = end is null
                ? await PageAsync(reader => reader.BlocksAfterAsync(head.Key, next - 1, 1), next - 1, cancellation)
                : await PageAsync(reader => reader.BlocksBeforeAsync(head.Key, next + 1, Block.Page), next - 1, cancellation);
            foreach (var block in page)
            {
                if (block.Start.Sequence >= next || block.End != (end ?? block.End))
                {
                    throw LogErrors.Gap(name, Math.Min(block.End.Sequence, next - 1));
                }

                foreach (var stored in Enumerable.Reverse(block.Events(name)).Where(stored => stored.Sequence < before))
                {
                    yield return stored;
                }

                (end, next) = (block.Start, block.Start.Sequence);
            }
        }
    }

    /// <summary>The blocks that hold the events after a number, up to the head, each one following from the one before.</summary>
    public async IAsyncEnumerable<Block> BlocksAsync(
        Head head, long after, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Position? start = after == 0 ? default(Position) : null;
        while (after < head.End.Sequence)
        {
            var page = await PageAsync(reader => reader.BlocksAfterAsync(head.Key, after, Block.Page), after, cancellation);
            foreach (var block in page.TakeWhile(_ => after < head.End.Sequence))
            {
                bool strays = block.End.Sequence >= head.End.Sequence && block.End != head.End;
                if (strays || block.Start.Sequence > after || block.Start != (start ?? block.Start))
                {
                    throw LogErrors.Gap(name, after);
                }

                yield return block;
                (start, after) = (block.End, block.End.Sequence);
            }
        }
    }

    private async Task<List<Block>> PageAsync(
        Func<ILogReader, ValueTask<List<Block>>> read, long after, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        await using var reader = await log.ReadAsync();
        return await read(reader) is { Count: > 0 } page ? page : throw LogErrors.Gap(name, after);
    }
}
