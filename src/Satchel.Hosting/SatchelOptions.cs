using Satchel.Client;

namespace Satchel.Hosting;

/// <summary>Where a host's campaigns are. The settings are read once, when the host starts.</summary>
public sealed class SatchelOptions
{
    /// <summary>The section of the configuration that is read by default.</summary>
    public const string Section = "Satchel";

    /// <summary>
    /// A SQLite file's path, a <c>postgres://</c> URL, or a server's <c>http://</c> or <c>https://</c> URL. A store that does not
    /// exist is created. A relative path starts at the host's content root.
    /// </summary>
    public string? Address { get; set; }

    /// <summary>For a server: its client key, or its admin key.</summary>
    public string? Key { get; set; }

    /// <summary>For a server: how long a call may take, with all of its retries.</summary>
    public TimeSpan Deadline { get; set; } = new ClientOptions().Deadline;

    /// <summary>For a server: how often a call is sent again at most.</summary>
    public int Retries { get; set; } = new ClientOptions().Retries;

    internal bool IsServer => Uri.TryCreate(Address, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";
}
