using System.Globalization;
using System.Text;

namespace Satchel.Cli.Output;

/// <summary>Values as a person reads them in a terminal. JSON and CSV never come through here.</summary>
internal static class Display
{
    private const int SignificantDigits = 4;

    /// <summary>Users' text with the characters that would steer a terminal spelt out.</summary>
    public static string Text(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            bool reordersText = letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
            _ = char.IsControl(letter) || reordersText
                ? shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}")
                : shown.Append(letter);
        }

        return shown.ToString();
    }

    /// <summary>As <see cref="Text"/>, but line breaks stay.</summary>
    public static string Lines(string text) => string.Join(Environment.NewLine, text.Split('\n').Select(Text));

    /// <summary>A word of a command line that a user may paste, quoted if a shell would read anything into it.</summary>
    public static string ShellWord(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '/' or '-' or '_' or '=' or ',')
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>All whole digits, and places up to four significant digits: 474,272 and 23.32 and 0.00012.</summary>
    public static string Number(double value)
    {
        int wholeDigits = value == 0 || !double.IsFinite(value) ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(value))) + 1;
        int places = Math.Clamp(SignificantDigits - wholeDigits, 0, Limits.AmountPlaces);
        return value.ToString("#,0." + new string('#', places), CultureInfo.InvariantCulture);
    }

    public static string Number(decimal value) => Number((double)value);

    /// <summary>A value that is already in percent.</summary>
    public static string Percent(double percent, int places = 1) =>
        (Math.Round(percent, places) + 0.0).ToString($"F{places}", CultureInfo.InvariantCulture) + "%";

    /// <summary>A count and its noun: 1 run, 20 runs.</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{Number((double)count)} {noun}s";
}
