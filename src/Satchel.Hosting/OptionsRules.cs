using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;

namespace Satchel.Hosting;

/// <summary>Any text is a file's path, so a mistaken address would start a second budget in a new file, in silence.</summary>
internal sealed partial class OptionsRules : IValidateOptions<SatchelOptions>
{
    private const string Choices = "a SQLite file's path, a postgres:// URL, or a server's http:// or https:// URL";

    public ValidateOptionsResult Validate(string? name, SatchelOptions options) =>
        FaultOf(options) is { } fault ? ValidateOptionsResult.Fail(fault) : ValidateOptionsResult.Success;

    /// <summary>The address is not quoted, since it may hold a password.</summary>
    private static string? FaultOf(SatchelOptions options) => options.Address?.Trim() switch
    {
        null or "" => $"Satchel needs an Address: {Choices}.",
        _ when options.IsServer => null,
        var address when NoScheme().IsMatch(address) => "Satchel's Address looks like a server's. Put http:// before it.",
        var address when ForSqlite().IsMatch(address) =>
            $"Satchel's Address is no connection string, and a store is never in memory. Give {Choices}.",
        _ when !string.IsNullOrWhiteSpace(options.Key) =>
            "Satchel has a Key, which is for a server, but its Address is a store's. Give the server's URL, or no Key.",
        _ => null,
    };

    [GeneratedRegex(@"^(([\w.-]{2,}|\[[\da-f:]+\]):\d+|localhost|\d+(\.\d+){3})(/|$)|^https?:", RegexOptions.IgnoreCase)]
    private static partial Regex NoScheme();

    [GeneratedRegex(@"^(:memory:|file:)|(^|;)\s*(data ?source|filename)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex ForSqlite();
}
