namespace Satchel;

/// <summary>A key to a server, as both of its ends read one.</summary>
internal static class AccessKey
{
    /// <summary>The field of a refusal that a key caused.</summary>
    public const string Field = "key";

    /// <summary>The key without the white space that a secrets file leaves around it, or null if there is none.</summary>
    /// <param name="key">It is never quoted.</param>
    /// <param name="source">Where it came from, such as a variable's name.</param>
    public static string? Clean(string? key, string source) => key?.Trim() switch
    {
        null or "" => null,
        var trimmed when trimmed.AsSpan().ContainsAnyExceptInRange(' ', '~') =>
            throw SatchelException.Invalid(
                null, $"{source} holds a character that is not printable ASCII, so no header can carry it."),
        var trimmed => trimmed,
    };
}
