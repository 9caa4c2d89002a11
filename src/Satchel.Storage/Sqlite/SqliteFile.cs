using Microsoft.Data.Sqlite;
using Satchel.Storage.Log;
using static SQLitePCL.raw;

namespace Satchel.Storage.Sqlite;

/// <summary>A connection to a store's file, which prepares each statement once and explains SQLite's errors.</summary>
internal sealed class SqliteFile : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _commands = [];

    /// <param name="path">The file.</param>
    /// <param name="create">Whether it is created if need be.</param>
    /// <param name="immutable">Reads it with no lock and no file beside it, which a read-only folder could not take.</param>
    public SqliteFile(string path, bool create, bool immutable = false)
    {
        (Path, IsImmutable) = (path, immutable);

        // A full path is never taken for one of SQLite's special names, such as :memory:.
        string full = System.IO.Path.GetFullPath(path);
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = immutable ? $"file:{Uri.EscapeDataString(full)}?immutable=1" : full,
            Mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
            Pooling = false,
            DefaultTimeout = 5,
        }.ToString());
        try
        {
            _connection.Open();
        }
        catch (SqliteException error)
        {
            throw Explain(error);
        }
    }

    public string Path { get; }

    public bool IsImmutable { get; }

    public bool IsReadOnly => IsImmutable || sqlite3_db_readonly(_connection.Handle, "main") == 1;

    public bool InTransaction => sqlite3_get_autocommit(_connection.Handle) == 0;

    public FileWatch Watch() => new(_connection.Handle!, Path);

    /// <summary>False if another process has the lock. The provider would sleep on this thread, for 150 ms at a time.</summary>
    public bool TryExecute(string sql)
    {
        int result = sqlite3_exec(_connection.Handle, sql);
        if (result is SQLITE_OK or SQLITE_BUSY)
        {
            return result == SQLITE_OK;
        }

        throw Explain(new SqliteException(sqlite3_errmsg(_connection.Handle).utf8_to_string(), result));
    }

    /// <summary>Runs a statement whose parameters are <c>?1</c>, <c>?2</c> and so on.</summary>
    public void Execute(string sql, params ReadOnlySpan<object> values)
    {
        try
        {
            Command(sql, values).ExecuteNonQuery();
        }
        catch (SqliteException error)
        {
            throw Explain(error);
        }
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object> values)
    {
        try
        {
            using var reader = Command(sql, values).ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        }
        catch (SqliteException error)
        {
            throw Explain(error);
        }
        catch (Exception error) when (error is InvalidOperationException or OverflowException)
        {
            throw StoreException.Damaged($"a row of '{Path}' cannot be read", error);
        }
    }

    public StoreException ReadOnly(Exception? cause = null) =>
        new(StoreFault.Unavailable, $"The store '{Path}' is read-only. {Remedy()}", cause);

    public void Dispose() => _connection.Dispose();

    private SqliteCommand Command(string sql, ReadOnlySpan<object> values)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            _commands[sql] = command = new SqliteCommand(sql, _connection);
            for (int i = 1; i <= values.Length; i++)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = $"?{i}" });
            }
        }

        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters[i].Value = values[i];
        }

        return command;
    }

    /// <summary>With no room for its index of the write-ahead log, SQLite reports only an I/O error.</summary>
    private bool IsDiskFull() => new FileInfo(Path).Directory is { Exists: true } folder
        && !OperatingSystem.IsWindows()
        && new DriveInfo(folder.FullName).AvailableFreeSpace < 64 * 1024;

    /// <summary>Goes by the files' modes, since to open and close one would drop this process's locks on it.</summary>
    private string Remedy()
    {
        string[] files = [Path, $"{Path}-wal", $"{Path}-shm"];
        string[] barred = [.. files.Where(file => new FileInfo(file) is { Exists: true, IsReadOnly: true })];
        return barred.Length > 0
            ? $"Make '{string.Join("' and '", barred)}' writable."
            : "Check that it and its folder can be written.";
    }

    private StoreException Explain(SqliteException error)
    {
        string cause = sqlite3_errstr(error.SqliteErrorCode).utf8_to_string();
        return error.SqliteErrorCode switch
        {
            SQLITE_FULL => LogErrors.Full(Path, error),
            SQLITE_IOERR or SQLITE_CANTOPEN when IsDiskFull() => LogErrors.Full(Path, error),
            SQLITE_READONLY => ReadOnly(error),
            SQLITE_NOTADB => LogErrors.Foreign(Path),
            SQLITE_CORRUPT or SQLITE_CONSTRAINT or SQLITE_ERROR =>
                StoreException.Damaged($"SQLite says of '{Path}': {cause}", error),
            SQLITE_BUSY or SQLITE_LOCKED => LogErrors.Locked(Path, TimeSpan.FromSeconds(_connection.DefaultTimeout)),
            _ => new StoreException(StoreFault.Unavailable, $"The store '{Path}' cannot be used: {cause}. {Remedy()}", error),
        };
    }
}
