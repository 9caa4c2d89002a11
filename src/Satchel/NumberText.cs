using System.Globalization;
using Satchel.Documents;

namespace Satchel;

/// <summary>Numbers as flags and campaign files spell them: a point for decimals and no separators, in every locale.</summary>
internal static class NumberText
{
    public const string HowToWrite = "Write a point for decimals and nothing between thousands, such as 12000.5";

    public static double Real(string text, string field)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw Refuse(text, field, IsYamlNonFinite(text) ? "a finite number" : "a number" + Advice(text));
        }

        // Adding zero turns -0 into 0.
        return double.IsFinite(value) ? value + 0.0 : throw Refuse(text, field, "a finite number");
    }

    public static decimal Amount(string text, string field) =>
        Check.Units(Real(text, field), field) is 0
            ? 0
            : Check.Amount(decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture), field);

    /// <summary>An amount that may be negative.</summary>
    public static decimal Reward(string text, string field) => Real(text, field) switch
    {
        >= 0 => Amount(text, field),
        < -(double)Limits.Amount => throw Refuse(text, field, "at least -10^15"),
        _ => Check.Reward(decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture), field)!.Value,
    };

    public static long Whole(string text, long least, long most, string field)
    {
        bool valid = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && decimal.IsInteger(value) && value >= least && value <= most;
        string range = least == long.MinValue ? "of up to 18 digits" : FormattableString.Invariant($"from {least} to {most}");
        return valid && !LooksGrouped(text) ? (long)value : throw Refuse(text, field, $"a whole number {range}{Advice(text)}");
    }

    /// <summary>Much of Europe means a thousand by 1.000, and nobody means one.</summary>
    private static bool LooksGrouped(string text) => text.EndsWith(".000", StringComparison.Ordinal);

    private static bool IsYamlNonFinite(string text) => text.TrimStart('+', '-').ToUpperInvariant() is ".INF" or ".NAN";

    private static string Advice(string text) => text switch
    {
        [.., '%'] => ". Write a share as a fraction, such as 0.05",
        [>= '0' and <= '9', ..] when text.AsSpan().ContainsAny(",_' ") || LooksGrouped(text) => $". {HowToWrite}",
        _ => "",
    };

    private static SatchelException Refuse(string text, string field, string wanted) =>
        SatchelException.Invalid(field, $"{field} is '{Document.Quote(text)}', but it must be {wanted}.");
}
