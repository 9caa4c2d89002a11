namespace Satchel;

/// <summary>Input that Satchel refused. The refused command changed nothing, and the message is fit to show a user.</summary>
public sealed class SatchelException : Exception
{
    /// <summary>Creates a refusal whose message quotes the value and names the cause.</summary>
    public SatchelException(Refusal refusal, string? field, string message, Exception? cause = null)
        : base(message, cause)
    {
        Refusal = refusal;
        Field = field;
    }

    /// <summary>The kind of refusal.</summary>
    public Refusal Refusal { get; }

    /// <summary>The key at fault, as a campaign file or request spells it, such as <c>arms[1].max.stock</c>.</summary>
    public string? Field { get; }

    internal static SatchelException Invalid(string? field, FormattableString message) =>
        new(Refusal.Invalid, field, FormattableString.Invariant(message));

    internal static SatchelException Conflict(string? field, FormattableString message) =>
        new(Refusal.Conflict, field, FormattableString.Invariant(message));
}
