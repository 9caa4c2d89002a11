namespace Satchel.Documents;

/// <summary>Matches what a user typed to a known name.</summary>
internal static class Names
{
    /// <summary>The one spelling of names that differ only in letter case, outer spaces or how accents are stored.</summary>
    public static string Loose(string name) => Letters.Decomposed(name.Trim()).ToUpperInvariant();

    /// <summary>The known name that differs at most in letter case and outer spaces, or null. An exact match wins.</summary>
    public static string? Match(string typed, IEnumerable<string> known) =>
        known.Contains(typed) ? typed : known.FirstOrDefault(name => Loose(name) == Loose(typed));

    /// <summary>As <see cref="Match"/>, but an unknown name is refused with the nearest known one.</summary>
    public static string Choose(string typed, IEnumerable<string> known, string field) =>
        Match(typed, known) ?? Check.OneOf(Document.Quote(typed), known, field);
}
