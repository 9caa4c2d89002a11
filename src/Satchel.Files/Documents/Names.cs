using Satchel.Files.Tables;

namespace Satchel.Files.Documents;

/// <summary>Matches what a user typed to a known name.</summary>
internal static class Names
{
    /// <summary>The known name that differs at most in letter case and outer spaces, or null. An exact match wins.</summary>
    public static string? Match(string typed, IEnumerable<string> known) =>
        known.Contains(typed) ? typed : known.FirstOrDefault(name => Phrases.Same(name, typed));

    /// <summary>As <see cref="Match"/>, but an unknown name is refused with the nearest known one.</summary>
    public static string Choose(string typed, IEnumerable<string> known, string field) =>
        Match(typed, known) ?? Check.OneOf(Document.Quote(typed), known, field);
}
