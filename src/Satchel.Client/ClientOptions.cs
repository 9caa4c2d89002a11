using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Satchel.Client;

/// <summary>How a <see cref="SatchelClient"/> calls its server.</summary>
public sealed class ClientOptions
{
    /// <summary>The server's client key, which decides and records, or its admin key, which does everything.</summary>
    public string? Key { get; init; }

    /// <summary>
    /// How long a call may take, with all of its retries: up to a day, and 30 seconds by default. An export may be silent
    /// for that long at a time.
    /// </summary>
    public TimeSpan Deadline
    {
        get;
        init => field = value > TimeSpan.Zero && value <= TimeSpan.FromDays(1)
            ? value
            : throw SatchelException.Invalid("deadline", $"The deadline is {value}, but it must be above 0 and at most a day.");
    } = TimeSpan.FromSeconds(30);

    /// <summary>How often a call is sent again at most; 6 by default. With 0, the server names the decisions.</summary>
    public int Retries { get; init => field = Check.Between(value, 0, 1000, "retries"); } = 6;

    /// <summary>Times the deadline and the waits.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Is told of each retry.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>Sends the requests, for a proxy or a private authority's certificate. The client disposes of it.</summary>
    public HttpMessageHandler? Handler { get; init; }
}
