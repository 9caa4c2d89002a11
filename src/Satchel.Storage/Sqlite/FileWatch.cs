using System.Runtime.InteropServices;
using SQLitePCL;

namespace Satchel.Storage.Sqlite;

/// <summary>
/// Notices that a store's files were deleted, moved or replaced while open. SQLite would go on writing to the ones that it
/// opened, and all of that would be acknowledged and then lost.
/// </summary>
internal sealed class FileWatch(sqlite3 connection, string store)
{
    /// <summary>SQLITE_FCNTL_HAS_MOVED. Windows does not know it, and lets nobody move an open file.</summary>
    private const int HasMoved = 20;

    private readonly string _writeAheadLog = raw.sqlite3_db_filename(connection, "main").utf8_to_string() + "-wal";
    private bool _hasWriteAheadLog;

    /// <summary>Call it in a transaction: from then on, SQLite keeps the write-ahead log until the connection closes.</summary>
    public void NoteWriteAheadLog() => _hasWriteAheadLog = _hasWriteAheadLog || File.Exists(_writeAheadLog);

    public void Check()
    {
        if (FileControl(connection, database: 0, HasMoved, out int moved) == raw.SQLITE_OK && moved != 0)
        {
            throw Gone($"The store '{store}' was moved, deleted or replaced");
        }

        if (_hasWriteAheadLog && !File.Exists(_writeAheadLog))
        {
            throw Gone($"'{store}-wal', which holds the store's newest commits, was moved or deleted");
        }
    }

    private static StoreException Gone(string what) =>
        new(StoreFault.Unavailable, $"{what} while in use. Put it back, or stop all that uses the store and start again.");

    // The provider does not wrap this call.
    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int FileControl(sqlite3 connection, nint database, int operation, out int result);
}
