using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Satchel.Files.Tables;

namespace Satchel.Files.Writing;

/// <summary>Spells values for a YAML file that is laid out line by line, so that it can hold comments.</summary>
internal static partial class YamlValues
{
    public static string Map(IEnumerable<(string Key, string Value)> pairs) =>
        $"{{ {string.Join(", ", pairs.Select(pair => $"{Scalar(pair.Key)}: {pair.Value}"))} }}";

    /// <summary>Text is quoted unless YAML could take it for nothing else.</summary>
    public static string Scalar(string text) =>
        PlainText().IsMatch(text) && Labels.Truth(text) is null
        && text.ToUpperInvariant() is not ("NULL" or "ON" or "OFF" or "Y" or "N")
            ? text
            : $"\"{string.Concat(text.EnumerateRunes().Select(Escaped))}\"";

    private static string Escaped(Rune letter) =>
        letter.IsBmp
            ? JsonEncodedText.Encode(letter.ToString(), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value
            : letter.ToString();

    public static string Number(double value) => value.ToString("0.############", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\A(?:\p{L}|\.\./|/)(?:[\p{L}\d ./_-]*[\p{L}\d])?\z")]
    private static partial Regex PlainText();
}
