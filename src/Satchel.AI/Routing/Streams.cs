using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace Satchel.AI.Routing;

/// <summary>Reads one attempt's stream onto its bill.</summary>
internal static class Streams
{
    /// <summary>
    /// Gives at least one update, or throws. The empty ones that open a stream wait for the first that says something, so that a
    /// model which fails after them can still be replaced.
    /// </summary>
    public static async IAsyncEnumerable<ChatResponseUpdate> Of(
        IChatClient client, Route route, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Queue<ChatResponseUpdate> waiting = [];
        bool begun = false;
        var updates = client.GetStreamingResponseAsync(route.Prompt.Messages, route.Prompt.NewOptions(), cancellation);
        await foreach (var update in updates.ConfigureAwait(false))
        {
            route.Bill?.Add(update.Contents);
            waiting.Enqueue(update);
            begun = begun || update.FinishReason is not null || update.Contents.Any(SaysSomething);
            while (begun && waiting.TryDequeue(out var next))
            {
                yield return next;
            }
        }

        if (!begun)
        {
            // A provider that has sent 200 can report an error only inside the stream, and clients skip it there.
            throw new IOException("The model's stream ended with no answer.");
        }
    }

    private static bool SaysSomething(AIContent content) => content is not (UsageContent or TextContent { Text: "" });
}
