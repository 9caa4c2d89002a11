using System.Text.RegularExpressions;
using Satchel.Storage.Log;
using Satchel.Storage.Postgres;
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

        if (PostgresUrl.Matches(address))
        {
            return await PostgresLog.OpenAsync(address.TrimEnd(), options);
        }

        // Taken as a path, a mistyped URL would put its password in messages and in a file's name.
        return NoPath().IsMatch(address)
            ? throw SatchelException.Invalid(
                "store", $"The store must be a file's path, or a URL such as postgres://user:password@host/database.")
            : await SqliteLog.OpenAsync(Path.Combine(options.Folder, address), options);
    }

    /// <summary>Whether a store that failed to open may do so later, with nothing changed here.</summary>
    public static bool MayComeLater(StoreException failure) => failure.InnerException is AbsenceException;

    /// <summary>Hides the passwords in a message that quotes a command line, where a URL may stand in the wrong place.</summary>
    public static string WithoutPasswords(string message) => Password().Replace(message, "***");

    [GeneratedRegex(
        """
        (?<=postgres(ql)?://[^:\s]*:) (?!password@host) \S+ (?=@)
        | (?<=postgres(ql)?://[^:@\s]*:) (?!password@host|\d+[/,]) .+? (?=@|…)  # With spaces, or in a quote that was cut short
        | (?<=password=) [^&\s']+
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Password();

    [GeneratedRegex(@"://|^\W*postgres(ql)?:|(^|[;\s])(host|server|password|pwd)\s*=|:[^/\\]*@", RegexOptions.IgnoreCase)]
    private static partial Regex NoPath();
}
