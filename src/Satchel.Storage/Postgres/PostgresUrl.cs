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

    private static readonly string[] Known =
    [
        "sslmode", "sslrootcert", "sslcert", "sslkey", "sslpassword", "sslnegotiation", "channel_binding", "gssencmode", "user",
        "password", "passfile", "host", "port", "dbname", "connect_timeout", "application_name", "options",
        "target_session_attrs", "pool_max_conns",
    ];

    public static bool Matches(string address) =>
        address.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
        || address.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    public static PostgresUrl Parse(string url)
    {
        var given = Split(url[(url.IndexOf("://", StringComparison.Ordinal) + 3)..]);
        var hosts = HostsOf(given);
        int connections = Whole(given.GetValueOrDefault("pool_max_conns") ?? "16", "pool_max_conns", most: 1000);
        string user = given.TryGetValue("user", out string? name) ? $"{name}@" : "";
        var places = hosts.Select(host => host.Name.Contains(':') ? $"[{host.Name}]:{host.Port}" : $"{host.Name}:{host.Port}");
        return new PostgresUrl(
            $"postgres://{user}{string.Join(',', places)}/{given.GetValueOrDefault("dbname")}",
            [.. hosts.Select(host => Settings(given, host.Name, host.Port, connections))],
            connections);
    }

    /// <summary>Keeps the password out of any text that a record would print.</summary>
    public override string ToString() => Description;

    /// <summary>Every part of the URL, by the name that it would have as a parameter.</summary>
    private static Dictionary<string, string> Split(string url)
    {
        var parts = Parts().Match(url);
        var given = new Dictionary<string, string>();
        foreach (string part in (string[])["user", "password", "host", "dbname"])
        {
            if (parts.Groups[part].Value is { Length: > 0 } value)
            {
                given[part] = Uri.UnescapeDataString(value);
            }
        }

        string query = parts.Groups["query"].Value;
        foreach (string[] pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            if (pair is not [var key, var value] || !Known.Contains(key))
            {
                bool secret = query.Contains("password", StringComparison.OrdinalIgnoreCase) || query.Contains('@');
                string which = secret ? "A parameter" : $"The parameter '{Check.Printable(pair[0])}'";
                throw Invalid($"{which} of the store's URL is unknown, or has no value. {Spelling.Hint(pair[0], Known)}");
            }

            given[key] = Uri.UnescapeDataString(value);
        }

        return given;
    }

    private static (string Name, int Port)[] HostsOf(Dictionary<string, string> given)
    {
        string[] ports = (given.GetValueOrDefault("port") ?? "5432").Split(',');
        string[] hosts = (given.GetValueOrDefault("host") ?? "localhost").Split(',');
        return [.. hosts.Select((host, i) => HostOf(host, ports[i % ports.Length]))];
    }

    private static (string Name, int Port) HostOf(string text, string defaultPort)
    {
        var host = Host().Match(text);
        string port = host.Groups["port"] is { Success: true } own ? own.Value : defaultPort;
        return host.Success
            ? (host.Groups["name"].Value, Whole(port, "port", most: 65535))
            : throw Invalid($"A host or port in the store's URL cannot be read. {Shape}");
    }

    private static NpgsqlConnectionStringBuilder Settings(
        Dictionary<string, string> given, string host, int port, int connections)
    {
        Choice(given, "target_session_attrs", Target.Primary);
        string? root = given.GetValueOrDefault("sslrootcert");
        var mode = Choice(given, "sslmode", root is null ? SslMode.Prefer : SslMode.VerifyFull);
        return new NpgsqlConnectionStringBuilder
        {
            Host = host,
            Port = port,
            Database = given.GetValueOrDefault("dbname"),
            Username = given.GetValueOrDefault("user"),
            Password = given.GetValueOrDefault("password"),
            Passfile = given.GetValueOrDefault("passfile"),
            ApplicationName = given.GetValueOrDefault("application_name") ?? "satchel",
            Options = given.GetValueOrDefault("options"),

            // As in libpq, naming a root certificate asks for it to be used.
            SslMode = mode == SslMode.Require && root is not null ? SslMode.VerifyCA : mode,
            RootCertificate = root is "system" ? null : root,
            SslCertificate = given.GetValueOrDefault("sslcert"),
            SslKey = given.GetValueOrDefault("sslkey"),
            SslPassword = given.GetValueOrDefault("sslpassword"),
            SslNegotiation = Choice(given, "sslnegotiation", SslNegotiation.Postgres),
            ChannelBinding = Choice(given, "channel_binding", ChannelBinding.Prefer),
            GssEncryptionMode = Choice(given, "gssencmode", GssEncryptionMode.Disable),
            Timeout = Whole(given.GetValueOrDefault("connect_timeout") ?? "3", "connect_timeout", most: 1000),
            CommandTimeout = 4,

            // A timeout must break the connection. Cancelling a commit that waits for a standby would make it report success.
            CancellationTimeout = -1,

            // The search for the primary needs room beside those in use.
            MaxPoolSize = connections + 2,
            MaxAutoPrepare = 32,
            AutoPrepareMinUsages = 2,
            NoResetOnClose = true,
            Enlist = false,
        };
    }

    private static T Choice<T>(Dictionary<string, string> given, string key, T otherwise)
        where T : struct, Enum =>
        !given.TryGetValue(key, out string? word) ? otherwise
        : Words.Of<T>().Contains(word, StringComparer.OrdinalIgnoreCase) ? Words.Parse<T>(word, key)
        : throw Invalid($"{key} in the store's URL must be one of: {string.Join(", ", Words.Of<T>())}.");

    private static int Whole(string text, string key, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= 1 && value <= most
            ? value
            : throw Invalid($"{key} in the store's URL must be a whole number from 1 to {most}.");

    private static SatchelException Invalid(FormattableString message) => SatchelException.Invalid("store", message);

    // The password runs to the last @ before the parameters, so that one pasted without escapes is still taken whole.
    [GeneratedRegex(
        @"^((?<user>((?!\?\w+=)[^:])*)(:(?<password>((?!\?\w+=).)*))?@)?(?<host>[^/?]*)(/(?<dbname>[^?]*))?(\?(?<query>.*))?$",
        RegexOptions.Singleline | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(\[(?<name>[0-9a-fA-F:.]+)\]|(?<name>[\w.-]+|/[^:]*))(:(?<port>\d+))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Host();

    /// <summary>Satchel always uses the primary. These are the values that agree with that.</summary>
    private enum Target
    {
        Any,
        Primary,
        ReadWrite,
    }
}
