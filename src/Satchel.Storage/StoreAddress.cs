using System.Text.RegularExpressions;
using Satchel.Storage.Log;
using Satchel.Storage.Sqlite;

namespace Satchel.Storage;

/// <summary>Reads the value of <c>--store</c>.</summary>
internal static partial class StoreAddress
{
    public const string Default = "satchel.db";

    public static async Task<IEventLog> OpenAsync(string address, StoreOptions options)
    {
        if (string.IsNullOrWhiteSpace(address))
        {
            throw SatchelException.Invalid("store", $"The store's name is empty. Give a file's path or a postgres:// URL.");
        }

        // Taken as a path, a mistyped URL would put its password in messages and in a file's name.
        return NoPath().IsMatch(address)
            ? throw SatchelException.Invalid(
                "store", $"The store must be a file's path, or a URL such as postgres://user:password@host/database.")
            : await SqliteLog.OpenAsync(Path.Combine(options.Folder, address), options);
    }

    [GeneratedRegex(@"://|^\W*postgres(ql)?:|(^|[;\s])(host|server|password|pwd)\s*=|:[^/\\]*@", RegexOptions.IgnoreCase)]
    private static partial Regex NoPath();
}
