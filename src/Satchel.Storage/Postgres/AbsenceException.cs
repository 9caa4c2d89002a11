namespace Satchel.Storage.Postgres;

/// <summary>The cause of a failure when no host can commit for now, and nothing says that the URL is wrong.</summary>
internal sealed class AbsenceException() : Exception("No host can commit.");
