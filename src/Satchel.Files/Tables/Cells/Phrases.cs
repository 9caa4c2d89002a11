using System.Collections.Frozen;
using System.Globalization;
using System.Text;

namespace Satchel.Files.Tables;

/// <summary>Compares names as people do: whatever their letter case, accents and punctuation.</summary>
internal static class Phrases
{
    public static bool Same(string name, string other) => name.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>A name's words in lower case with no accents: <c>createdAt (Année)</c> gives created, at, annee.</summary>
    public static string[] Words(ReadOnlySpan<char> name)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char letter in name[..Math.Min(name.Length, 2 * Limits.NameLength)])
        {
            if (!IsAccent(letter))
            {
                spaced.Append(char.IsLower(previous) && char.IsUpper(letter) ? " " : "");
                spaced.Append(char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
                previous = letter;
            }
        }

        string plain = spaced.ToString();
        plain = Ascii.IsValid(plain)
            ? plain
            : string.Concat(plain.Normalize(NormalizationForm.FormD).Where(letter => !IsAccent(letter)));
        return plain.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A name's letters and digits alone, so that <c>Page views</c> and <c>page_views</c> are one.</summary>
    public static string Key(ReadOnlySpan<char> name) => string.Concat(Words(name));

    /// <summary>The keys of some words that have spaces between them.</summary>
    public static FrozenSet<string> Set(string words) =>
        words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(word => Key(word)).ToFrozenSet();

    private static bool IsAccent(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;
}
