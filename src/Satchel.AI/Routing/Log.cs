using Microsoft.Extensions.Logging;

namespace Satchel.AI.Routing;

/// <summary>What the router logs. It never quotes a prompt.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Warning, "The arm {Arm} failed on the decision {Id}.")]
    public static partial void ArmFailed(this ILogger logger, Exception error, string arm, string id);

    [LoggerMessage(2, LogLevel.Warning, "The arm {Arm} gave no usage, so the decision {Id} is charged by the size of its text.")]
    public static partial void NoUsage(this ILogger logger, string arm, string id);

    [LoggerMessage(3, LogLevel.Warning, "The campaign {Campaign} has the arm {Arm}, which has no client here and is left out.")]
    public static partial void NoClient(this ILogger logger, string campaign, string arm);

    [LoggerMessage(4, LogLevel.Warning, "A call is answered off the books. {Cause}")]
    public static partial void OffTheBooks(this ILogger logger, string cause);

    [LoggerMessage(5, LogLevel.Error, "The decision {Id} used {Used}, which could not be stored. It will expire.")]
    public static partial void NotSettled(this ILogger logger, Exception error, string id, Amounts used);
}
