namespace Satchel.Storage.Log;

/// <summary>A log that is opened at its first use. Callers share one attempt, and after a failure make another.</summary>
internal sealed class DeferredLog(string address, StoreOptions options) : IEventLog
{
    private readonly Lock _gate = new();
    private Task<IEventLog>? _opening;
    private bool _closed;

    public string Description => StoreAddress.WithoutPasswords(address);

    public async ValueTask<ILogReader> ReadAsync() => await (await OpenAsync()).ReadAsync();

    public async ValueTask<ILogTransaction> LockAsync(IReadOnlyList<Want> wants) => await (await OpenAsync()).LockAsync(wants);

    public async Task SaveSnapshotAsync(string name, byte[] snapshot) =>
        await (await OpenAsync()).SaveSnapshotAsync(name, snapshot);

    public async Task CheckHealthAsync() => await (await OpenAsync()).CheckHealthAsync();

    public async Task TryWritingAsync(byte[] bytes) => await (await OpenAsync()).TryWritingAsync(bytes);

    public async ValueTask DisposeAsync()
    {
        lock (_gate)
        {
            _closed = true;
        }

        await (_opening ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_opening is { IsCompletedSuccessfully: true })
        {
            await _opening.Result.DisposeAsync();
        }
    }

    private Task<IEventLog> OpenAsync()
    {
        lock (_gate)
        {
            return _closed ? throw LogErrors.Closing()
                : _opening is { IsFaulted: false } ? _opening
                : _opening = Task.Run(() => StoreAddress.OpenAsync(address, options));
        }
    }
}
