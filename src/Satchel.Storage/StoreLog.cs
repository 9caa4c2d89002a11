using Microsoft.Extensions.Logging;

namespace Satchel.Storage;

/// <summary>What a store tells its host's log.</summary>
internal static partial class StoreLog
{
    [LoggerMessage(1, LogLevel.Error, "{Commands} commands for {Campaign} failed")]
    public static partial void BatchFailed(this ILogger log, int commands, string campaign, Exception failure);

    [LoggerMessage(2, LogLevel.Warning, "No snapshot of {Campaign} was saved. Nothing is lost, but it opens more slowly")]
    public static partial void SnapshotFailed(this ILogger log, string campaign, Exception failure);
}
