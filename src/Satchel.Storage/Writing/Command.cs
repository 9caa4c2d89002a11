namespace Satchel.Storage.Writing;

/// <summary>What a command needs of its campaign.</summary>
internal enum Access
{
    /// <summary>Its answer promises nothing, so it needs no commit of its own. It never moves the campaign's time.</summary>
    Read,

    /// <summary>A read that is about to go through the log, which must therefore hold the expiries that are due.</summary>
    ReadLog,

    Write,

    /// <summary>A write for which the campaign need not exist.</summary>
    Create,
}

/// <summary>A caller's command. It is run inside a transaction, and answered after the commit.</summary>
internal abstract class Command(Access access, IReadOnlyList<string> ids, CancellationToken cancellation)
{
    public Access Access => access;

    /// <summary>The decisions that it names.</summary>
    public IReadOnlyList<string> Ids => ids;

    /// <summary>What it counts for against the limits on waiting work.</summary>
    public int Weight => Math.Max(1, ids.Count);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether it is one of a walk over all campaigns, which says nothing of which ones are in use.</summary>
    public bool IsScan { get; init; }

    /// <summary>What it will be answered with in place of a result.</summary>
    public Exception? Refusal { get; set; }

    /// <summary>Runs the command and keeps its result.</summary>
    public abstract void Run(CachedCampaign campaign, DateTimeOffset now);

    /// <summary>Gives the caller the result or the refusal, unless it has had an answer.</summary>
    public abstract void Complete();

    public void Fail(Exception failure)
    {
        Refusal = failure;
        Complete();
    }
}

internal sealed class Command<T>(
    Access access, IReadOnlyList<string> ids, Func<CachedCampaign, DateTimeOffset, T> run, CancellationToken cancellation)
    : Command(access, ids, cancellation)
{
    private readonly TaskCompletionSource<T> _answer = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private T? _result;

    public Task<T> Answer => _answer.Task;

    public override void Run(CachedCampaign campaign, DateTimeOffset now) => _result = run(campaign, now);

    public override void Complete() => _ = Refusal switch
    {
        null => _answer.TrySetResult(_result!),
        OperationCanceledException => _answer.TrySetCanceled(Cancellation),
        _ => _answer.TrySetException(Refusal),
    };
}
