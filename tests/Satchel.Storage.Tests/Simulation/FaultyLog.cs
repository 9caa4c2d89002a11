using Satchel.Storage.Log;

namespace Satchel.Storage.Tests.Simulation;

/// <summary>A real log whose calls fail at random: before they take effect, or after, so that the caller cannot know.</summary>
internal sealed class FaultyLog(IEventLog log, Random random) : IEventLog
{
    private const double FaultRate = 0.05;

    /// <summary>The commits that took effect, but were reported as failed.</summary>
    public int HiddenCommits { get; private set; }

    public string Description => log.Description;

    public ValueTask<ILogReader> ReadAsync() => Fails() ? throw Fault() : log.ReadAsync();

    public async ValueTask<ILogTransaction> LockAsync(IReadOnlyList<Want> wants) =>
        Fails() ? throw Fault() : new Transaction(await log.LockAsync(wants), this);

    public Task SaveSnapshotAsync(string name, byte[] snapshot)
    {
        snapshot[random.Next(snapshot.Length)] ^= (byte)(random.Next(3) == 0 ? 1 : 0);
        return Fails() ? throw Fault() : log.SaveSnapshotAsync(name, snapshot);
    }

    public Task CheckHealthAsync() => log.CheckHealthAsync();

    public Task TryWritingAsync(byte[] bytes) => log.TryWritingAsync(bytes);

    public ValueTask DisposeAsync() => default;

    private static StoreException Fault() => new(StoreFault.Unavailable, "A simulated fault.");

    private bool Fails() => random.NextDouble() < FaultRate;

    private sealed class Transaction(ILogTransaction real, FaultyLog log) : ILogTransaction
    {
        public IReadOnlyList<Found?> Found => real.Found;

        private ILogTransaction Flaky => log.Fails() ? throw Fault() : real;

        public async ValueTask CommitAsync(IReadOnlyList<Write> writes)
        {
            await Flaky.CommitAsync(writes);
            if (log.Fails())
            {
                log.HiddenCommits++;
                throw Fault();
            }
        }

        public ValueTask AppendAsync(Write write) => Flaky.AppendAsync(write);

        public ValueTask<(Head Head, int Campaigns)> CreateAsync(string name) => Flaky.CreateAsync(name);

        public ValueTask DeleteAsync(int campaign) => Flaky.DeleteAsync(campaign);

        public ValueTask<List<string>> ListAsync() => Flaky.ListAsync();

        public ValueTask<Head?> FindAsync(string name) => Flaky.FindAsync(name);

        public ValueTask<List<Block>> BlocksAfterAsync(int campaign, long sequence, int most) =>
            Flaky.BlocksAfterAsync(campaign, sequence, most);

        public ValueTask<List<IndexEntry>> FindDecisionsAsync(int campaign, string[] ids) =>
            Flaky.FindDecisionsAsync(campaign, ids);

        public ValueTask<byte[]?> SnapshotAsync(string name) => Flaky.SnapshotAsync(name);

        public ValueTask DisposeAsync() => real.DisposeAsync();
    }
}
