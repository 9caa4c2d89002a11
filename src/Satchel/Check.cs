using System.Buffers;
using System.Runtime.CompilerServices;

namespace Satchel;

/// <summary>Checks on single values. Each returns the value as it is kept, or refuses it by its field's name.</summary>
internal static class Check
{
    private static readonly SearchValues<char> IdCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:");

    public static decimal Amount(decimal value, string field)
    {
        if (value < 0 || value > Limits.Amount)
        {
            throw SatchelException.Invalid(field, $"{field} is {value}, but {OutOfRange(value < 0)}.");
        }

        return value.Scale > Limits.AmountPlaces ? decimal.Round(value, Limits.AmountPlaces) : value;
    }

    /// <summary>An amount that may be a loss. Whether an arm can lose is for its campaign to say.</summary>
    public static decimal? Reward(decimal? value, string field) => value switch
    {
        < -Limits.Amount => throw SatchelException.Invalid(field, $"{field} is {value}, but the limit is -10^15."),
        < 0 => 0 - Amount(-value.Value, field),
        null => null,
        _ => Amount(value.Value, field),
    };

    public static long? Revision(long? value) =>
        value < 0 ? throw SatchelException.Invalid("revision", $"revision is {value}, but it cannot be negative.") : value;

    /// <summary>A quantity of demand, which may be zero or fractional.</summary>
    public static double Units(double value, string field)
    {
        if (!double.IsFinite(value))
        {
            throw SatchelException.Invalid(field, $"{field} is {value}, but it must be a finite number.");
        }

        // -0 would print as such, and make a repeated outcome look new.
        return value is >= 0 and <= (double)Limits.Amount
            ? Math.Abs(value)
            : throw SatchelException.Invalid(field, $"{field} is {value}, but {OutOfRange(value < 0)}.");
    }

    public static double? Units(double? value, string field) => value is { } units ? Units(units, field) : null;

    public static double? Positive(double? value, string field) =>
        Units(value, field) is 0 ? throw SatchelException.Invalid(field, $"{field} is 0, but it must be above 0.") : value;

    public static int Between(int value, int least, int most, string field) =>
        value >= least && value <= most
            ? value
            : throw SatchelException.Invalid(field, $"{field} is {value}, but it must be from {least} to {most}.");

    public static T Defined<T>(T value, string field)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw SatchelException.Invalid(field, $"{field} has no choice numbered {value}.");

    public static string OneOf(string value, IEnumerable<string> choices, string field) =>
        choices.Contains(value)
            ? value
            : throw SatchelException.Invalid(field, $"{field} '{Printable(value)}' is unknown. {Spelling.Hint(value, choices)}");

    /// <summary>The name of a campaign, an arm or a resource: any text that fits on one line.</summary>
    public static string Name(string value, string field)
    {
        if (string.IsNullOrWhiteSpace(value))
        {
            throw SatchelException.Invalid(field, $"{field} is empty, but it needs a name.");
        }

        if (value.Length > Limits.NameLength)
        {
            throw SatchelException.Invalid(
                field, $"{field} '{Printable(value[..20])}…' is longer than {Limits.NameLength} characters.");
        }

        return value.Any(char.IsControl)
            ? throw SatchelException.Invalid(field, $"{field} '{Printable(value)}' holds a control character.")
            : value;
    }

    public static T Given<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);

    /// <summary>A list that holds a null is a caller's mistake, found here before any of it is acted on.</summary>
    public static TList NoNulls<TList>(TList items, string name)
        where TList : IEnumerable<object>
    {
        ArgumentNullException.ThrowIfNull(items, name);
        return items.Any(item => item is null) ? throw new ArgumentNullException(name, "An item is null.") : items;
    }

    public static bool IsDecisionId(string value) =>
        value.Length is > 0 and <= Limits.NameLength
        && char.IsAsciiLetterOrDigit(value[0])
        && !value.AsSpan().ContainsAnyExcept(IdCharacters);

    public static string DecisionId(string value) => IsDecisionId(value)
        ? value
        : throw SatchelException.Invalid(
            "id", $"id '{Printable(value)}' must be up to 128 letters, digits and -_.: and start with a letter or digit.");

    public static string Printable(string text) =>
        string.Concat(text.Take(Limits.NameLength).Select(letter => char.IsControl(letter) ? '?' : letter));

    private static string OutOfRange(bool negative) => negative ? "it cannot be negative" : "the limit is 10^15";
}
