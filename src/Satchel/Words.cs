using System.Text.Json;

namespace Satchel;

/// <summary>An enum's choices as files, flags and JSON spell them: <c>PerPeriod</c> is <c>per-period</c>.</summary>
internal static class Words
{
    public static string Word<T>(this T choice)
        where T : struct, Enum => Table<T>.Words[Array.IndexOf(Table<T>.Choices, choice)];

    public static IReadOnlyList<string> Of<T>()
        where T : struct, Enum => Table<T>.Words;

    /// <summary>Reads a choice in any letter case, or refuses it by its field's name.</summary>
    public static T Parse<T>(string word, string field)
        where T : struct, Enum
    {
        string known = Array.Find(Table<T>.Words, each => each.Equals(word, StringComparison.OrdinalIgnoreCase)) ?? word;
        return Table<T>.Choices[Array.IndexOf(Table<T>.Words, Check.OneOf(known, Table<T>.Words, field))];
    }

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly T[] Choices = Enum.GetValues<T>();
        public static readonly string[] Words = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
    }
}
