namespace Satchel.Files.Documents;

/// <summary>Matches what a user typed to a known name.</summary>
internal static class Names
{
    /// <summary>The known name that differs at most in letter case and outer spaces, or null. An exact match wins.</summary>
    public static string? Match(string typed, IEnumerable<string> known) =>
        known.Contains(typed) ? typed : known.FirstOrDefault(name => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase));
}
