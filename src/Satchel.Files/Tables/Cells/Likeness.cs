using System.Collections.Frozen;

namespace Satchel.Files.Tables;

/// <summary>Ranks a table's columns by how well each could be the one that a user named and the table lacks.</summary>
internal static class Likeness
{
    private static readonly FrozenSet<string>[] Synonyms =
    [
        Phrases.Set("arm variant variation treatment group segment model price bid offer action campaign bucket"),
        Phrases.Set("reward revenue sales conversions conversion converted purchase purchases score total amount success"),
        Phrases.Set("served demand visitors visits sessions users impressions impr requests views traffic"),
        Phrases.Set("stock quantity qty units items sold inventory"),
        Phrases.Set("usd eur cost costs spend spent budget"),
        Phrases.Set("time date day timestamp created at period"),
    ];

    /// <summary>The share of the name's pairs of letters that the column has, and more for a word of like meaning.</summary>
    public static double Of(string name, string column)
    {
        var (wanted, own) = (Pairs(name), Pairs(column));
        double shared = wanted.Count(own.Contains);
        string[] words = Phrases.Words(name), others = Phrases.Words(column);
        bool isAkin = Synonyms.Any(kind => words.Any(kind.Contains) && others.Any(kind.Contains));
        return (shared / wanted.Count) + (0.1 * shared / own.Count) + (isAkin ? 0.5 : 0);
    }

    private static HashSet<(char, char)> Pairs(string name)
    {
        string spaced = $" {string.Join(' ', Phrases.Words(name))} ";
        return [.. spaced.Zip(spaced.Skip(1))];
    }
}
