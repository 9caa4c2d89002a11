using Npgsql;
using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>Explains PostgreSQL's failures.</summary>
internal static class PostgresErrors
{
    public static StoreException Unavailable(PostgresUrl url, string cause, Exception? error = null) =>
        new(StoreFault.Unavailable, $"The database {url.Description} is unavailable: {cause}.", error);

    public static StoreException Explain(PostgresUrl url, Exception error) => (error as PostgresException)?.SqlState switch
    {
        PostgresErrorCodes.DiskFull => LogErrors.Full(url.Description, error),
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

    public static bool IsTimeout(Exception error) => error.GetBaseException() is TimeoutException or OperationCanceledException;

    public static bool IsLockTimeout(StoreException error) =>
        error.InnerException is PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable };
}
