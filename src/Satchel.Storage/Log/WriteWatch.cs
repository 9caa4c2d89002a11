using System.Security.Cryptography;

namespace Satchel.Storage.Log;

/// <summary>
/// Keeps health honest about writes, which fail on a full or read-only disk while reads go on. After such a failure, health
/// tries a write of its own until one succeeds: a load balancer that has dropped the server sends no other.
/// </summary>
internal sealed class WriteWatch(IEventLog log)
{
    /// <summary>More than a commit that failed can have left room for.</summary>
    private const int TrialBytes = 256 * 1024;

    private readonly Lock _gate = new();
    private Task _trial = Task.CompletedTask;
    private volatile bool _inDoubt;

    /// <summary>A busy lock or a bad checksum has no error of the database behind it, and says nothing of other writes.</summary>
    public void Note(Exception failure)
    {
        if (failure is StoreException { Fault: StoreFault.Full }
            or StoreException { Fault: StoreFault.Unavailable or StoreFault.Damaged, InnerException: not null })
        {
            _inDoubt = true;
        }
    }

    /// <summary>Callers share one trial.</summary>
    public Task CheckAsync()
    {
        lock (_gate)
        {
            return !_inDoubt ? Task.CompletedTask : _trial.IsCompleted ? _trial = Task.Run(TryAsync) : _trial;
        }
    }

    private async Task TryAsync()
    {
        // Random, so that it cannot be compressed.
        await log.TryWritingAsync(RandomNumberGenerator.GetBytes(TrialBytes));
        _inDoubt = false;
    }
}
