namespace Satchel;

/// <summary>Finds what a user probably meant by a name that is not known.</summary>
internal static class Spelling
{
    private const int MostListed = 12;

    /// <summary>A sentence that offers a close name, or else lists the known ones if they are few.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        string[] names = [.. known];
        if (Nearest(typed, names) is not { } nearest)
        {
            return "There are none.";
        }

        return IsClose(typed, nearest) ? $"Did you mean '{nearest}'?"
            : names.Length <= MostListed ? $"Use one of: {string.Join(", ", names)}."
            : Nearest(typed, names.Where(name => IsPart(typed, name))) is { } longer ? $"Did you mean '{longer}'?"
            : $"None of the {names.Length} known names is close.";
    }

    public static string? Nearest(string typed, IEnumerable<string> known) => known.MinBy(name => Distance(typed, name));

    /// <summary>Two slips are allowed, and more in a long name, but at least half must be right.</summary>
    private static bool IsClose(string typed, string name) =>
        Distance(typed, name) <= Math.Min(Math.Max(2, name.Length / 3), Math.Max(typed.Length, name.Length) / 2);

    private static bool IsPart(string typed, string name) =>
        typed.Length > 3 && name.Contains(typed, StringComparison.OrdinalIgnoreCase);

    /// <summary>Levenshtein's distance, ignoring case.</summary>
    private static int Distance(string typed, string name)
    {
        int[] row = [.. Enumerable.Range(0, name.Length + 1)];
        foreach (char letter in typed.Take(Limits.NameLength))
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= name.Length; j++)
            {
                int replaced = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(name[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
