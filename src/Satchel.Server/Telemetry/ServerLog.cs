using Microsoft.Extensions.Logging.Console;

namespace Satchel.Server.Telemetry;

/// <summary>Every line that the server logs. None holds a header, a query or a body, so none can hold a key.</summary>
internal static partial class ServerLog
{
    public const string Category = "Satchel";

    /// <summary>
    /// One JSON object a line on standard error. Lines are dropped before a slow reader can hold up a decision.
    /// </summary>
    public static void Configure(ILoggingBuilder logging, ILoggerProvider? replacement)
    {
        // With this category on at any level, ASP.NET makes a trace and a scope for every request.
        logging.AddFilter("Microsoft", LogLevel.Warning).AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None);

        // A failure to start is the command's to report.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        if (replacement is not null)
        {
            logging.AddProvider(replacement);
            return;
        }

        logging.AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "yyyy-MM-dd'T'HH:mm:ss.fff'Z'"));
        logging.Services.Configure<ConsoleLoggerOptions>(console =>
            (console.LogToStandardErrorThreshold, console.QueueFullMode) =
                (LogLevel.Trace, ConsoleLoggerQueueFullMode.DropWrite));
    }

    [LoggerMessage(1, LogLevel.Information, "Serving {Store} on {Urls}")]
    public static partial void Started(this ILogger log, string store, string urls);

    [LoggerMessage(2, LogLevel.Information, "Stopped")]
    public static partial void Stopped(this ILogger log);

    [LoggerMessage(3, LogLevel.Information, "Applied {Campaign}: {Change}")]
    public static partial void Applied(this ILogger log, string campaign, string? change);

    [LoggerMessage(4, LogLevel.Information, "The advice for {Campaign} is {Total}")]
    public static partial void Advised(this ILogger log, string campaign, double? total);

    [LoggerMessage(5, LogLevel.Information, "Refused {Route} with {Status}")]
    public static partial void Refused(this ILogger log, string route, int status);

    [LoggerMessage(6, LogLevel.Error, "The store failed on {Route}: {Cause}")]
    public static partial void StoreFailed(this ILogger log, string route, string cause);

    [LoggerMessage(7, LogLevel.Error, "{Route} failed")]
    public static partial void Failed(this ILogger log, string route, Exception failure);

    [LoggerMessage(8, LogLevel.Information, "Refused {Route} with {Status}, for the field {Field}")]
    public static partial void RefusedField(this ILogger log, string route, int status, string field);

    [LoggerMessage(9, LogLevel.Information, "The advice for {Campaign} is cleared")]
    public static partial void AdviceCleared(this ILogger log, string campaign);

    [LoggerMessage(10, LogLevel.Information, "{Campaign} forgot what it had learnt of {Arm}")]
    public static partial void Forgot(this ILogger log, string campaign, string arm);

    [LoggerMessage(11, LogLevel.Information, "Deleted {Campaign}")]
    public static partial void Deleted(this ILogger log, string campaign);

    [LoggerMessage(12, LogLevel.Information, "{Campaign} follows the clock, in period {Period}")]
    public static partial void Rewound(this ILogger log, string campaign, int period);

    [LoggerMessage(20, LogLevel.Information, "Changed {Campaign} from the dashboard: {Change}")]
    public static partial void Acted(this ILogger log, string campaign, string change);
}
