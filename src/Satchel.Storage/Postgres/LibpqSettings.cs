using System.Globalization;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>
/// libpq's parameters, from the URL or else from its variables, as settings of the driver. One that would make a connection
/// safer or send it elsewhere, and that the driver cannot honour, is refused and never ignored.
/// </summary>
internal sealed class LibpqSettings(Dictionary<string, string> inUrl, Func<string, string?> variable)
{
    private static readonly Dictionary<string, string> Variables = new()
    {
        ["host"] = "PGHOST",
        ["port"] = "PGPORT",
        ["dbname"] = "PGDATABASE",
        ["user"] = "PGUSER",
        ["password"] = "PGPASSWORD",
        ["passfile"] = "PGPASSFILE",
        ["sslmode"] = "PGSSLMODE",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["sslnegotiation"] = "PGSSLNEGOTIATION",
        ["ssl_min_protocol_version"] = "PGSSLMINPROTOCOLVERSION",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["gssencmode"] = "PGGSSENCMODE",
        ["krbsrvname"] = "PGKRBSRVNAME",
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["application_name"] = "PGAPPNAME",
        ["options"] = "PGOPTIONS",
        ["target_session_attrs"] = "PGTARGETSESSIONATTRS",
    };

    private static readonly Dictionary<string, string> Unsupported = new()
    {
        ["service"] = "PGSERVICE",
        ["hostaddr"] = "PGHOSTADDR",
        ["sslcrl"] = "PGSSLCRL",
        ["sslcrldir"] = "PGSSLCRLDIR",
        ["requirepeer"] = "PGREQUIREPEER",
        ["require_auth"] = "PGREQUIREAUTH",
    };

    /// <summary>The last row changes nothing: text is always UTF-8, there is one primary, and timeouts are shorter.</summary>
    public static string[] Known { get; } =
    [
        .. Variables.Keys, .. Unsupported.Keys, "sslpassword", "fallback_application_name", "pool_max_conns",
        "keepalives", "keepalives_idle", "keepalives_interval",
        "keepalives_count", "tcp_user_timeout", "client_encoding", "load_balance_hosts", "sslcompression", "sslsni",
    ];

    public int Connections => Whole("pool_max_conns", least: 1, most: 1000) ?? 16;

    public bool NeedsTls13 => Choice("ssl_min_protocol_version", ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"], 2) == 3;

    /// <summary>Whether the server's certificate must be one that the system trusts.</summary>
    public bool TrustsSystem => this["sslrootcert"] is "system";

    /// <summary>An empty value counts as none.</summary>
    public string? this[string key] =>
        inUrl.GetValueOrDefault(key) is [_, ..] given ? given
        : VariableOf(key) is { } name && variable(name) is [_, ..] set ? set
        : null;

    public NpgsqlConnectionStringBuilder For(string host, int port)
    {
        if (Unsupported.Keys.FirstOrDefault(key => this[key] is not null) is { } unsupported)
        {
            throw Invalid($"{Source(unsupported)} is set, which Satchel cannot honour. Leave it out.");
        }

        Choice("target_session_attrs", ["any", "primary", "read-write"], 0);
        string? root = this["sslrootcert"] ?? DefaultRoot();
        var binding = Choice("channel_binding", ChannelBinding.Prefer);
        var mode = ModeWith(root);
        return new NpgsqlConnectionStringBuilder
        {
            Host = host,
            Port = port,
            Database = this["dbname"],
            Username = this["user"],
            Password = this["password"],
            Passfile = this["passfile"],
            ApplicationName = this["application_name"] ?? this["fallback_application_name"] ?? "satchel",
            Options = this["options"],

            // libpq uses no TLS on a Unix socket.
            SslMode = host.StartsWith('/') ? SslMode.Disable : mode,
            RootCertificate = TrustsSystem ? null : root,
            SslCertificate = this["sslcert"],
            SslKey = this["sslkey"],
            SslPassword = this["sslpassword"],
            SslNegotiation = Choice("sslnegotiation", SslNegotiation.Postgres),
            ChannelBinding = binding,

            // The driver would accept a server that asks for no password, or for one in plain text, and so binds nothing.
            RequireAuth = binding == ChannelBinding.Require ? "ScramSHA256" : null,
            GssEncryptionMode = Choice("gssencmode", GssEncryptionMode.Disable),
            KerberosServiceName = this["krbsrvname"] ?? "postgres",
            Timeout = Math.Clamp(Whole("connect_timeout") ?? 3, 0, 1000),
            TcpKeepAlive = Whole("keepalives") is not 0,
            TcpKeepAliveTime = Whole("keepalives") is 0 ? 0 : Whole("keepalives_idle", least: 0, most: 32767) ?? 0,
            TcpKeepAliveInterval = Whole("keepalives") is 0 || Whole("keepalives_idle") is null or 0
                ? 0
                : Whole("keepalives_interval", least: 0, most: 32767) ?? 0,
        };
    }

    /// <summary>Where a parameter came from, for a message. Its value is never quoted.</summary>
    public string Source(string key) =>
        inUrl.GetValueOrDefault(key) is [_, ..] ? $"{key} in the store's URL" : VariableOf(key) ?? key;

    private static string? VariableOf(string key) => Variables.GetValueOrDefault(key) ?? Unsupported.GetValueOrDefault(key);

    private static SatchelException Invalid(FormattableString message) => SatchelException.Invalid("store", message);

    private string? DefaultRoot() =>
        variable("HOME") is [_, ..] home && Path.Combine(home, ".postgresql", "root.crt") is var path && File.Exists(path)
            ? path
            : null;

    private SslMode ModeWith(string? root)
    {
        var unasked = TrustsSystem || inUrl.ContainsKey("sslrootcert") ? SslMode.VerifyFull
            : variable("PGREQUIRESSL") is ['1', ..] ? SslMode.Require
            : SslMode.Prefer;

        // Anyone can get a certificate that the system trusts, so it proves nothing unless its host is checked.
        return Choice("sslmode", unasked) switch
        {
            not SslMode.VerifyFull when TrustsSystem =>
                throw Invalid($"{Source("sslmode")} is too weak for sslrootcert=system. Make it verify-full."),
            SslMode.VerifyCA when root is null =>
                throw Invalid($"{Source("sslmode")} is verify-ca, which needs sslrootcert. Name that, or use verify-full."),
            SslMode.Require when root is not null => SslMode.VerifyCA,
            var mode => mode,
        };
    }

    private T Choice<T>(string key, T otherwise)
        where T : struct, Enum =>
        Choice(key, [.. Words.Of<T>()], -1) is >= 0 and var index ? Enum.GetValues<T>()[index] : otherwise;

    private int Choice(string key, string[] words, int otherwise) =>
        this[key] is not { } word ? otherwise
        : Array.FindIndex(words, each => each.Equals(word, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? index
        : throw Invalid($"{Source(key)} must be one of: {string.Join(", ", words)}.");

    private int? Whole(string key, int least = int.MinValue, int most = int.MaxValue) =>
        this[key] is not { } text ? null
        : int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
        : throw Invalid($"{Source(key)} must be a whole number{(most < int.MaxValue ? $" from {least} to {most}" : "")}.");
}
