namespace Satchel;

/// <summary>Finds what a user probably meant by a name that is not known.</summary>
internal static class Spelling
{
    private const int MostListed = 12;

    /// <summary>A sentence that offers the nearest known name, or lists them where none is near.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        string[] names = [.. known];
        if (Nearest(typed, names) is not { } nearest)
        {
            return "There are none.";
        }

        bool near = Distance(typed, nearest) <= Math.Max(2, nearest.Length / 3);
        return near || names.Length > MostListed ? $"Did you mean '{nearest}'?" : $"Use one of: {string.Join(", ", names)}.";
    }

    public static string? Nearest(string typed, IEnumerable<string> known) => known.MinBy(name => Distance(typed, name));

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
