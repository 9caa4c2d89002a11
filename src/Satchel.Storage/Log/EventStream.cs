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

    public async IAsyncEnumerable<StoredEvent> EventsAsync(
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

    /// <summary>The blocks that hold the events after a number, up to the head, each one following from the one before.</summary>
    public async IAsyncEnumerable<Block> BlocksAsync(
        Head head, long after, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Position? start = after == 0 ? default(Position) : null;
        while (after < head.End.Sequence)
        {
            var page = await PageAsync(head, after, cancellation);
            if (page.Count == 0)
            {
                throw await GapAsync(head, after);
            }

            foreach (var block in page.TakeWhile(_ => after < head.End.Sequence))
            {
                bool strays = block.End.Sequence >= head.End.Sequence && block.End != head.End;
                if (strays || block.Start.Sequence > after || block.Start != (start ?? block.Start))
                {
                    throw await GapAsync(head, after);
                }

                yield return block;
                (start, after) = (block.End, block.End.Sequence);
            }
        }
    }

    private async Task<List<Block>> PageAsync(Head head, long after, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        await using var reader = await log.ReadAsync();
        return await reader.BlocksAfterAsync(head.Key, after, Block.Page);
    }

    /// <summary>Missing events are damage, unless the campaign was deleted meanwhile, and perhaps made again.</summary>
    private async Task<Exception> GapAsync(Head head, long after)
    {
        await using var reader = await log.ReadAsync();
        return await reader.FindAsync(name) is { } now && now.Key == head.Key && now.End.Sequence >= head.End.Sequence
            ? LogErrors.Gap(name, after)
            : new SatchelException(Refusal.NotFound, "name", $"The campaign '{name}' was deleted while it was read.");
    }
}
