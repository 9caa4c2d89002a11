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
            begun = begun || update.Contents.Any(Answers.SaysSomething);
            while (begun && waiting.TryDequeue(out var next))
            {
                yield return next;
            }
        }

        Answers.ThrowIfOnlyErrors(waiting.SelectMany(update => update.Contents));
        if (!begun && waiting.All(update => update.FinishReason is null))
        {
            // Some clients skip an error that comes inside the stream.
            throw new IOException("The model's stream ended with no answer.");
        }

        foreach (var update in waiting)
        {
            yield return update;
        }
    }
}
