using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Where to find the visitors of a log that holds only orders.</summary>
/// <param name="Path">A table of the visitors in each period, or null if the user says that each row is one.</param>
/// <param name="Options">How to read it.</param>
internal sealed record VisitorSource(string? Path, TableOptions Options)
{
    /// <summary>What a user gives in place of a file to say that the log lacks nobody.</summary>
    public const string Rows = "rows";

    /// <summary>Whether each period's visitors were split evenly among all the arms.</summary>
    public bool EvenShares { get; init; }

    /// <summary>The same table, by its path from elsewhere.</summary>
    public VisitorSource Moved(Func<string, string> path) => this with { Path = Path is null ? null : path(Path) };
}
