using System.Runtime.CompilerServices;
using Satchel.Storage.Locking;
using Satchel.Storage.Log;
using Satchel.Storage.Writing;

namespace Satchel.Storage;

/// <summary>One campaign of a copy.</summary>
/// <param name="Name">The campaign.</param>
/// <param name="Events">How many of its events the target has.</param>
/// <param name="Copied">False if the target already had exactly these events.</param>
/// <param name="SourceMovedOn">Whether the source took more events while it was copied.</param>
internal sealed record CopiedCampaign(string Name, long Events, bool Copied, bool SourceMovedOn)
{
    /// <summary>Why it was left out, if it cannot be read.</summary>
    public string? Damage { get; init; }
}

/// <summary>
/// Copies campaigns between stores, byte for byte. Each arrives whole or not at all, and nothing in the target is overwritten.
/// The events are checked and replayed on the way, which also builds the index and a snapshot anew, and are then read back.
/// </summary>
internal sealed class StoreCopy(IEventLog source, IEventLog target, StoreOptions options)
{
    /// <summary>
    /// Copies the campaigns one by one, unless the target has another history under any of their names.
    /// A damaged one is left out.
    /// </summary>
    public async IAsyncEnumerable<CopiedCampaign> CopyAsync(
        IReadOnlyList<string> names, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var heads = new List<(string Name, Head Head)>();
        foreach (string name in names)
        {
            var head = await new EventStream(source, name).HeadAsync();
            await using var reader = await target.ReadAsync();
            CheckNoOther(name, await reader.FindAsync(name), head);
            heads.Add((name, head));
        }

        foreach (var (name, head) in heads)
        {
            yield return await CopyAsync(name, head, cancellation);
        }
    }

    private async Task<CopiedCampaign> CopyAsync(string name, Head head, CancellationToken cancellation)
    {
        try
        {
            bool copied = await WriteAsync(name, head, cancellation);
            await VerifyAsync(name, cancellation);
            bool movedOn = await new EventStream(source, name).HeadAsync() != head;
            return new CopiedCampaign(name, head.End.Sequence, copied, movedOn);
        }
        catch (Exception failure) when (LogErrors.IsOfOneCampaign(failure))
        {
            return new CopiedCampaign(name, Events: 0, Copied: false, SourceMovedOn: false) { Damage = failure.Message };
        }
    }

    private void CheckNoOther(string name, Head? found, Head wanted)
    {
        if (found is not null && found.End != wanted.End)
        {
            throw SatchelException.Conflict(
                "to", $"'{target.Description}' already has a campaign '{name}' with other events. Copy to another store.");
        }
    }

    private async Task<bool> WriteAsync(string name, Head head, CancellationToken cancellation)
    {
        var replayed = new CachedCampaign(name, options);
        await using (var held = await OwnLock.TakeAsync(target, new Want(name)))
        {
            CheckNoOther(name, held.Head, head);
            if (held.Head is not null)
            {
                return false;
            }

            await held.CreateAsync(options.MostCampaigns);
            var page = new List<Block>();
            await foreach (var block in new EventStream(source, name).BlocksAsync(head, after: 0, cancellation))
            {
                page.Add(block);
                if (page.Count == Block.Page || block.End == head.End)
                {
                    await held.Transaction.AppendAsync(new Write(held.Head!.Key, replayed.Import(page, held)));
                    page.Clear();
                }
            }

            await held.TryCommitAsync(new Changes([], [], head.End, replayed.Format));
        }

        if (replayed.IsSnapshotDue && replayed.TakeSnapshot() is { } snapshot)
        {
            await target.SaveSnapshotAsync(name, snapshot);
        }

        return true;
    }

    /// <summary>The target's head is the source's, so a chain of checksums that leads to it proves every byte.</summary>
    private async Task VerifyAsync(string name, CancellationToken cancellation) =>
        await new EventStream(target, name).EventsAsync(after: 0, cancellation).LongCountAsync(cancellation);
}
