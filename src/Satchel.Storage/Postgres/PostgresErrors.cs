using System.Net.Sockets;
using Npgsql;
using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>Explains PostgreSQL's failures.</summary>
internal static class PostgresErrors
{
    public static StoreException Unavailable(PostgresUrl url, string cause, Exception? error = null) =>
        new(StoreFault.Unavailable, $"The database {url.Description} is unavailable: {cause}.", error);

    public static Exception Explain(PostgresUrl url, Exception error) => (error as PostgresException)?.SqlState switch
    {
        PostgresErrorCodes.DiskFull => LogErrors.Full(url.Description, error),
        PostgresErrorCodes.UntranslatableCharacter => SatchelException.Invalid(
            "name", $"The database's encoding cannot hold this name: {Cause(error)}. Choose another, or use a database in UTF8."),
        PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted or PostgresErrorCodes.UniqueViolation
            or PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.UndefinedColumn =>
            StoreException.Damaged($"PostgreSQL says of {url.Description}: {Cause(error)}", error),
        _ => Unavailable(url, Cause(error), error),
    };

    public static string Cause(Exception error) => error.GetBaseException() switch
    {
        PostgresException refusal => refusal.MessageText,
        TimeoutException or OperationCanceledException => "it does not answer",
        EndOfStreamException => "it closed the connection",
        var cause => cause.Message.TrimEnd('.'),
    };

    /// <summary>Whether the host may have gone, or have stopped being the primary.</summary>
    public static bool PutsHostInDoubt(Exception error) =>
        error is not PostgresException { InvariantSeverity: "ERROR", SqlState: not PostgresErrorCodes.ReadOnlySqlTransaction };

    /// <summary>Whether a host is not there yet, as against one that refuses the password, the database or TLS.</summary>
    public static bool IsAbsence(Exception error) => IsTimeout(error) || error.GetBaseException() switch
    {
        // A pooler reports a database that is down as a breach of the protocol.
        PostgresException refusal => refusal.IsTransient || refusal.SqlState == PostgresErrorCodes.ProtocolViolation,
        var cause => cause is SocketException or EndOfStreamException,
    };

    public static bool IsTimeout(Exception error) => error.GetBaseException() is TimeoutException or OperationCanceledException;

    public static bool IsLockTimeout(StoreException error) =>
        error.InnerException is PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable };
}
