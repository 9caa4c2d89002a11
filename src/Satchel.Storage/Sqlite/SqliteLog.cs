using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Satchel.Storage.Log;
using SQLitePCL;

namespace Satchel.Storage.Sqlite;

/// <summary>
/// A store in one SQLite file, with a write-ahead log that is synced at every commit. One writer at a time locks it all.
/// </summary>
internal sealed class SqliteLog : IEventLog
{
    private const int MostIdleReaders = 4;

    private readonly FileWatch _watch;
    private readonly TimeSpan _lockTimeout;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConcurrentQueue<SqliteFile> _readers = [];

    private SqliteLog(string path, StoreOptions options)
    {
        Writer = Open(path, options.Create);
        _watch = Writer.Watch();
        _lockTimeout = options.LockTimeout;
    }

    /// <summary>The one connection that writes.</summary>
    public SqliteFile Writer { get; }

    public string Description => Writer.Path;

    public static async Task<SqliteLog> OpenAsync(string path, StoreOptions options)
    {
        CheckPath(path, options.Create);
        var log = new SqliteLog(path, options);
        try
        {
            await log.PrepareAsync(options.Create);
            return log;
        }
        catch
        {
            await log.DisposeAsync();
            throw;
        }
    }

    public ValueTask<ILogReader> ReadAsync() =>
        new(new SqliteReader(_readers.TryDequeue(out var file) ? file : OpenReader(), KeepReader));

    public async ValueTask<ILogTransaction> LockAsync(IReadOnlyList<Want> wants)
    {
        await BeginAsync();
        try
        {
            var transaction = new SqliteTransaction(Writer, _ => End());
            await transaction.BeginAsync(wants);
            return transaction;
        }
        catch
        {
            End();
            throw;
        }
    }

    public Task SaveSnapshotAsync(string name, byte[] snapshot) => WriteAsync(() =>
        Writer.Execute("INSERT OR REPLACE INTO snapshots SELECT id, ?2 FROM campaigns WHERE name = ?1", name, snapshot));

    public async Task CheckHealthAsync()
    {
        _watch.Check();
        RefuseIfReadOnly();
        await using var reader = await ReadAsync();
        await reader.FindAsync("");
    }

    public async Task TryWritingAsync(byte[] bytes)
    {
        // No campaign has a negative key.
        await WriteAsync(() =>
        {
            Writer.Execute("SAVEPOINT trial");
            Writer.Execute("INSERT INTO events VALUES (-1, 1, 1, 0, 0, '')");
            Writer.Execute("INSERT INTO decisions VALUES (-1, 'trial', 1, 1)");
            Writer.Execute("ROLLBACK TO trial");
            Writer.Execute("INSERT OR REPLACE INTO snapshots VALUES (-1, ?1)", bytes);
        });
        await WriteAsync(() => Writer.Execute("DELETE FROM snapshots WHERE campaign = -1"));
    }

    public ValueTask DisposeAsync()
    {
        while (_readers.TryDequeue(out var reader))
        {
            reader.Dispose();
        }

        Writer.Dispose();
        _turn.Dispose();
        return default;
    }

    private static void CheckPath(string path, bool create)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            string example = Path.Combine(path, StoreAddress.Default);
            throw SatchelException.Invalid("store", $"The store '{path}' is a folder. Name a file, such as '{example}'.");
        }

        if (!create && !File.Exists(path))
        {
            throw LogErrors.NoStore(path);
        }

        if (Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder))
        {
            throw SatchelException.Invalid("store", $"The folder '{folder}' does not exist. Create it, or name another store.");
        }
    }

    /// <summary>A store that cannot be written can still be read, as it stands, unless commits are waiting beside it.</summary>
    private static SqliteFile Open(string path, bool create)
    {
        var file = new SqliteFile(path, create);

        // An ordinary read of a read-only file would leave read-only files beside it, which outlast a change of its mode.
        if (File.Exists($"{path}-wal") || (!file.IsReadOnly && (create || CanBeRead(file))))
        {
            return file;
        }

        file.Dispose();
        return new SqliteFile(path, create: false, immutable: true);
    }

    /// <summary>False if the folder does not allow the files that SQLite keeps beside a store.</summary>
    private static bool CanBeRead(SqliteFile file)
    {
        try
        {
            SqliteSchema.Exists(file);
            return true;
        }
        catch (StoreException failure)
        {
            return failure.InnerException is not SqliteException { SqliteErrorCode: raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN }
                || failure.Fault != StoreFault.Unavailable;
        }
    }

    private void RefuseIfReadOnly()
    {
        if (Writer.IsReadOnly)
        {
            throw Writer.ReadOnly();
        }
    }

    private async Task PrepareAsync(bool create)
    {
        // Nothing is written until the file is known to be a store, or empty.
        bool exists = SqliteSchema.Exists(Writer);
        if (!exists && !create)
        {
            throw LogErrors.NoStore(Description);
        }

        long start = Stopwatch.GetTimestamp();
        await RetryAsync("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = 16777216", start);

        // Each campaign in a commit changes a page of the index, and a checkpoint copies a page once however often it changed.
        await RetryAsync("PRAGMA wal_autocheckpoint = 4000", start);
        if (create)
        {
            RefuseIfReadOnly();
            await RetryAsync("PRAGMA journal_mode = WAL", start);
        }

        if (!exists)
        {
            await WriteAsync(() => SqliteSchema.CreateUnlessThere(Writer));
        }
    }

    private async Task WriteAsync(Action write)
    {
        await BeginAsync();
        try
        {
            write();
            Writer.Execute("COMMIT");
        }
        finally
        {
            End();
        }
    }

    private async ValueTask BeginAsync()
    {
        long start = Stopwatch.GetTimestamp();
        await _turn.WaitAsync();
        try
        {
            _watch.Check();
            await RetryAsync(Writer.IsReadOnly ? "BEGIN" : "BEGIN IMMEDIATE", start);
            _watch.NoteWriteAheadLog();
        }
        catch
        {
            _turn.Release();
            throw;
        }
    }

    private void End()
    {
        try
        {
            if (Writer.InTransaction)
            {
                Writer.Execute("ROLLBACK");
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>SQLite has no queue for its lock, and a busy server leaves only short gaps, so this asks often.</summary>
    private async ValueTask RetryAsync(string sql, long start)
    {
        while (!Writer.TryExecute(sql))
        {
            if (Stopwatch.GetElapsedTime(start) > _lockTimeout)
            {
                throw LogErrors.Locked(Description, _lockTimeout);
            }

            await Task.Delay(1);
        }
    }

    /// <summary>A file that has taken the store's place must not be opened with the store's write-ahead log.</summary>
    private SqliteFile OpenReader()
    {
        _watch.Check();
        return new SqliteFile(Description, create: false, Writer.IsImmutable);
    }

    private void KeepReader(SqliteFile reader)
    {
        if (_readers.Count < MostIdleReaders)
        {
            _readers.Enqueue(reader);
        }
        else
        {
            reader.Dispose();
        }
    }
}
