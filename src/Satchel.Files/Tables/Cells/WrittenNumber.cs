using System.Collections.Frozen;
using System.Globalization;

namespace Satchel.Files.Tables;

/// <summary>A number as a cell spells it, read both ways. A reading that the spelling rules out is NaN.</summary>
/// <param name="WithPoint">Its value if the decimal mark is a point.</param>
/// <param name="WithComma">Its value if the decimal mark is a comma.</param>
/// <param name="Form">What stood around the digits.</param>
internal readonly record struct WrittenNumber(double WithPoint, double WithComma, NumberForm Form)
{
    private const int Longest = 64;

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Currencies =
        ("USD EUR GBP JPY CNY RMB CHF CAD AUD NZD SEK NOK DKK PLN CZK HUF RON BRL MXN INR KRW RUB TRY ZAR SGD HKD AED ILS IDR "
        + "kr kr. zł Kč Ft Fr. lei TL Rs Rs. Rp руб руб. 円 元 원")
        .Split(' ').ToFrozenSet().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether it is one number with a point and another with a comma, as <c>1,234</c> is.</summary>
    public bool IsAmbiguous => WithPoint != WithComma && !double.IsNaN(WithPoint) && !double.IsNaN(WithComma);

    /// <summary>The decimal mark that this spelling proves, if any.</summary>
    public DecimalMark? Proves =>
        double.IsNaN(WithComma) ? DecimalMark.Point : double.IsNaN(WithPoint) ? DecimalMark.Comma : null;

    public double With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    public static bool TryParse(ReadOnlySpan<char> text, out WrittenNumber number)
    {
        // Most cells are plain whole numbers.
        if (text.Length < 16 && long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long whole))
        {
            number = new WrittenNumber(whole, whole, NumberForm.Plain);
            return true;
        }

        number = default;
        text = Letters.WithAsciiDigits(text);
        int first = text.IndexOfAnyInRange('0', '9');
        if (first < 0 || text.Length > Longest)
        {
            return false;
        }

        int end = text.LastIndexOfAnyInRange('0', '9') + 1;
        first -= first > 0 && text[first - 1] is '.' or ',' && (first == 1 || !char.IsLetter(text[first - 2])) ? 1 : 0;
        if (!TryAffixes(text[..first], text[end..], out double factor, out var form))
        {
            return false;
        }

        var digits = text[first..end];
        number = new WrittenNumber(Scale(Read(digits, '.', ','), factor), Scale(Read(digits, ',', '.'), factor), form);
        return !double.IsNaN(number.WithPoint) || !double.IsNaN(number.WithComma);
    }

    // Dividing keeps 7% at the nearest double to 0.07, and adding 0 turns -0 into 0.
    private static double Scale(double value, double factor) =>
        (Math.Abs(factor) == 0.01 ? value / (1 / factor) : value * factor) + 0.0;

    /// <summary>Reads what stands before and after the digits: signs, brackets, currencies, units, %, K and &lt;.</summary>
    private static bool TryAffixes(ReadOnlySpan<char> before, ReadOnlySpan<char> after, out double factor, out NumberForm form)
    {
        (factor, form) = (1, NumberForm.Plain);
        if (before.IsEmpty && after.IsEmpty)
        {
            return true;
        }

        // 12,- is a round price, and a leading apostrophe is a spreadsheet's guard.
        before = before.TrimStart('\'');
        after = (after is ['.' or ',', '-' or '–', .. var rest] ? rest : after is "." ? [] : after).Trim();
        bool negative = before.ContainsAny("-−–") || after is "-" || (before.Contains('(') && after.EndsWith(')'));
        before = before.Trim("+-−–( \u00A0\u202F");
        after = negative ? after.TrimEnd("-) ") : after;
        (factor, form) = after switch
        {
            "" when before is "<" => (0, NumberForm.Below),
            "%" when before.IsEmpty => (0.01, NumberForm.Percent),
            "k" or "K" or "M" when IsCurrency(before) => (after is "M" ? 1e6 : 1e3, NumberForm.Rounded),
            _ when before.IsEmpty && Labels.IsUnit(after) => (1, NumberForm.Plain),
            _ when IsCurrency(before) && IsCurrency(after) =>
                (1, before.IsEmpty && after.IsEmpty ? NumberForm.Plain : NumberForm.Money),
            _ => (double.NaN, NumberForm.Plain),
        };

        factor = negative ? -factor : factor;
        return !double.IsNaN(factor);
    }

    private static bool IsCurrency(ReadOnlySpan<char> text) => text.IsEmpty || Currencies.Contains(text) || IsCurrencySign(text);

    /// <summary>A sign such as <c>€</c>, perhaps with its country, as in <c>US$</c>.</summary>
    private static bool IsCurrencySign(ReadOnlySpan<char> text) =>
        text.Length <= 4 && text.Trim("ABCDEFGHIJKLMNOPQRSTUVWXYZ ") is [var sign]
        && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;

    /// <summary>The value with these marks, or NaN where the digits are not grouped as thousands (or lakhs) are.</summary>
    private static double Read(ReadOnlySpan<char> text, char decimalMark, char groupMark)
    {
        Span<char> plain = stackalloc char[Longest];
        int length = 0, group = 0, groups = 0, at = 0;
        for (; at < text.Length && text[at] != decimalMark && text[at] is not ('e' or 'E'); at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                plain[length++] = text[at];
                group++;
                continue;
            }

            bool isMark = text[at] == groupMark || text[at] is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’';
            if (!isMark || group > 3 || group < (groups == 0 ? 1 : 2) || text[0] == '0')
            {
                return double.NaN;
            }

            (group, groups) = (0, groups + 1);
        }

        if (groups > 0 && (group != 3 || text.ContainsAny('e', 'E')) || text[at..].Contains(groupMark))
        {
            return double.NaN;
        }

        text[at..].Replace(plain[length..], decimalMark, '.');
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..(length + text.Length - at)], Style, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;
    }
}

internal enum NumberForm
{
    Plain,
    Money,
    Percent,

    /// <summary><c>1.2K</c>.</summary>
    Rounded,

    /// <summary><c>&lt;1</c>, which is read as 0.</summary>
    Below,
}
