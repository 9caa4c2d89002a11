using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>
/// A <c>postgres://</c> URL as libpq writes it. No message quotes any of it that could be a password, or a piece of one that was
/// not escaped.
/// </summary>
/// <param name="Description">The URL without its password and parameters.</param>
/// <param name="Hosts">The settings for each host.</param>
/// <param name="Connections">The most that are in use at once.</param>
internal sealed partial record PostgresUrl(string Description, NpgsqlConnectionStringBuilder[] Hosts, int Connections)
{
    private const string Shape = "Write it as postgres://user:password@host:5432/database, and percent-encode the password.";

    /// <inheritdoc cref="LibpqSettings.TrustsSystem"/>
    public bool TrustsSystem { get; private init; }

    public bool NeedsTls13 { get; private init; }

    public static bool Matches(string address) =>
        address.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
        || address.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    /// <param name="url">What the user gave.</param>
    /// <param name="variable">Reads libpq's variables, which fill in what the URL leaves out. By default the process's.</param>
    public static PostgresUrl Parse(string url, Func<string, string?>? variable = null)
    {
        var parts = Split(url[(url.IndexOf("://", StringComparison.Ordinal) + 3)..]);
        var given = new LibpqSettings(parts, variable ?? Environment.GetEnvironmentVariable);
        var hosts = HostsOf(given);
        string user = given["user"] is { } name ? $"{name}@" : "";
        var places = hosts.Select(host => IsIPv6(host.Name) ? $"[{host.Name}]:{host.Port}" : $"{host.Name}:{host.Port}");
        return new PostgresUrl(
            $"postgres://{user}{string.Join(',', places)}/{given["dbname"]}",
            [.. hosts.Select(host => given.For(host.Name, host.Port))],
            given.Connections)
        {
            TrustsSystem = given.TrustsSystem,
            NeedsTls13 = given.NeedsTls13,
        };
    }

    /// <summary>Keeps the password out of any text that a record would print.</summary>
    public override string ToString() => Description;

    /// <summary>Every part of the URL, by the name that it would have as a parameter.</summary>
    private static Dictionary<string, string> Split(string url)
    {
        var parts = Parts().Match(url);
        var given = new Dictionary<string, string>();
        foreach (string part in (string[])["user", "password", "dbname"])
        {
            if (parts.Groups[part].Value is { Length: > 0 } value)
            {
                given[part] = Uri.UnescapeDataString(value);
            }
        }

        // The ports go before the escapes do, since a socket's folder may have colons of its own.
        var places = parts.Groups["host"].Value.Split(',').Select(place => Place().Match(place).Groups).ToArray();
        given["host"] = string.Join(',', places.Select(place => Uri.UnescapeDataString(place["name"].Value)));
        given["port"] = places.Any(place => place["port"].Success)
            ? string.Join(',', places.Select(place => place["port"].Value))
            : "";

        string query = parts.Groups["query"].Value;
        foreach (string[] pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            if (pair is not [var key, var value] || !LibpqSettings.Known.Contains(key))
            {
                bool secret = query.Contains("password", StringComparison.OrdinalIgnoreCase) || query.Contains('@');
                string which = secret ? "A parameter" : $"The parameter '{Check.Printable(pair[0])}'";
                string hint = Spelling.Hint(pair[0], LibpqSettings.Known);
                throw Invalid($"{which} of the store's URL is unknown, or has no value. {hint}");
            }

            given[key] = Uri.UnescapeDataString(value);
        }

        return given;
    }

    private static (string Name, int Port)[] HostsOf(LibpqSettings given)
    {
        string[] ports = (given["port"] ?? "").Split(',');
        return [.. (given["host"] ?? "").Split(',').Select((host, i) => HostOf(host, ports[i % ports.Length]))];
    }

    private static (string Name, int Port) HostOf(string text, string defaultPort)
    {
        var host = Host().Match(text);
        if (!host.Success)
        {
            throw Invalid($"A host or port in the store's URL or in PGHOST cannot be read. {Shape}");
        }

        string name = host.Groups["name"].Value is [_, ..] named ? named : "localhost";
        string port = host.Groups["port"].Value is [_, ..] own ? own : defaultPort is [] ? "5432" : defaultPort;
        return ushort.TryParse(port, NumberStyles.None, CultureInfo.InvariantCulture, out ushort number) && number > 0
            ? (name, number)
            : throw Invalid($"A port in the store's URL or in PGPORT must be a whole number from 1 to 65535.");
    }

    private static bool IsIPv6(string host) => host.Contains(':') && !host.StartsWith('/');

    private static SatchelException Invalid(FormattableString message) => SatchelException.Invalid("store", message);

    // The password runs to the last @ before the parameters, so that one pasted without escapes is still taken whole.
    [GeneratedRegex(
        @"^((?<user>((?!\?\w+=)[^:])*)(:(?<password>((?!\?\w+=).)*))?@)?(?<host>[^/?]*)(/(?<dbname>[^?]*))?(\?(?<query>.*))?$",
        RegexOptions.Singleline | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(?<name>.*?)(:(?<port>\d+))?$", RegexOptions.Singleline | RegexOptions.ExplicitCapture)]
    private static partial Regex Place();

    // A socket's folder may have colons, and outside a URL an IPv6 address has no brackets.
    [GeneratedRegex(
        @"^((?<name>/.*|[0-9a-fA-F]*(:[0-9a-fA-F.]*){2,})|(\[(?<name>[0-9a-fA-F:.]+)\]|(?<name>[\w.-]*))(:(?<port>\d+))?)$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Host();
}
