using System.Collections.Frozen;
using System.Globalization;
using System.Text;

namespace Satchel;

/// <summary>
/// Gives one spelling to text that Unicode can spell in several. The tool runs without ICU, where
/// <see cref="string.Normalize()"/> changes nothing.
/// </summary>
internal static class Letters
{
    private const int FullWidthShift = '！' - '!';

    private static readonly (char Accent, string Composed, string Bare)[] Accented =
    [
        ('\u0300', "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
        ('\u0301', "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈ", "AEIOUYaeiouyCcLlNnRrSsZzΑΕ"),
        ('\u0301', "ΉΊΌΎΏάέήίόύώ", "ΗΙΟΥΩαεηιουω"),
        ('\u0302', "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"),
        ('\u0303', "ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"),
        ('\u0304', "ĀāĒēĪīŌōŪū", "AaEeIiOoUu"),
        ('\u0306', "ĂăĔĕĞğĬĭŎŏŬŭЙй", "AaEeGgIiOoUuИи"),
        ('\u0307', "ĊċĖėĠġİŻż", "CcEeGgIZz"),
        ('\u0308', "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї", "AEIOUaeiouyYΙΥιυЕІеі"),
        ('\u030A', "ÅåŮů", "AaUu"),
        ('\u030B', "ŐőŰű", "OoUu"),
        ('\u030C', "ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"),
        ('\u0326', "ȘșȚț", "SsTt"),
        ('\u0327', "ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"),
        ('\u0328', "ĄąĘęĮįŲų", "AaEeIiUu"),
        ('\u3099', "がぎぐげござじずぜぞだぢづでどばびぶべぼゔガギグゲゴ", "かきくけこさしすせそたちつてとはひふへほうカキクケコ"),
        ('\u3099', "ザジズゼゾダヂヅデドバビブベボヴ", "サシスセソタチツテトハヒフヘホウ"),
        ('\u309A', "ぱぴぷぺぽパピプペポ", "はひふへほハヒフヘホ"),
    ];

    private static readonly FrozenDictionary<char, string> Parts = Accented
        .SelectMany(row => row.Composed.Zip(row.Bare, (composed, bare) => KeyValuePair.Create(composed, $"{bare}{row.Accent}")))
        .ToFrozenDictionary();

    public static bool IsAccent(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    /// <summary>The text with each accent after its letter, as macOS writes it.</summary>
    public static string Decomposed(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(text.Select(letter => Parts.GetValueOrDefault(letter) ?? letter.ToString()));

    /// <summary>The text with full-width signs, and the digits of other scripts, in ASCII.</summary>
    public static ReadOnlySpan<char> WithAsciiDigits(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\u0660', '\uFFFF') ? Array.ConvertAll(text.ToArray(), InAscii) : text;

    private static char InAscii(char letter) => letter switch
    {
        >= '！' and <= '～' => (char)(letter - FullWidthShift),
        '\u066B' => '.', // Arabic's own marks for decimals and thousands.
        '\u066C' => ' ',
        _ when char.IsDigit(letter) => (char)('0' + char.GetNumericValue(letter)),
        _ => letter,
    };
}
