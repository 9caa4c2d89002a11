using System.Collections.Frozen;
using System.Globalization;
using System.Text;
using Satchel.Documents;

namespace Satchel.Files.Tables;

/// <summary>Compares names as people do: whatever their letter case, accents and punctuation.</summary>
internal static class Phrases
{
    /// <summary>Whether two names differ at most in letter case, spaces, look-alike signs and how accents are stored.</summary>
    public static bool Same(string name, string other) => Loose(name) == Loose(other);

    /// <summary>The one spelling of all the names that are the <see cref="Same"/>.</summary>
    public static string Loose(string name) => Names.Loose(Plain(name));

    /// <summary>A name as it looks: single plain spaces, plain hyphens and quotes, and nothing that cannot be seen.</summary>
    public static string Plain(string name) => string.Join(' ', string.Concat(
            from letter in name
            where char.GetUnicodeCategory(letter) != UnicodeCategory.Format
            select letter switch { (>= '‐' and <= '—') or '−' => '-', '‘' or '’' => '\'', '“' or '”' => '"', _ => letter })
        .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A name's words in lower case with no accents: <c>createdAt (Année)</c> gives created, at, annee.</summary>
    public static string[] Words(ReadOnlySpan<char> name)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char letter in Letters.Decomposed(name[..Math.Min(name.Length, 2 * Limits.NameLength)].ToString()))
        {
            if (!Letters.IsAccent(letter))
            {
                spaced.Append(char.IsLower(previous) && char.IsUpper(letter) ? " " : "");
                spaced.Append(char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
                previous = letter;
            }
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A name's letters and digits alone, so that <c>Page views</c> and <c>page_views</c> are one.</summary>
    public static string Key(ReadOnlySpan<char> name) => string.Concat(Words(name));

    /// <summary>The keys of some words that have spaces between them.</summary>
    public static FrozenSet<string> Set(string words) =>
        words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(word => Key(word)).ToFrozenSet();
}
