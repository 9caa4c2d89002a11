using Microsoft.Extensions.AI;

namespace Satchel.AI.Routing;

/// <summary>Tells a model's answer from an error that a provider sent in its place, after a status of 200.</summary>
internal static class Answers
{
    /// <summary>OpenAI's client gives a model's own refusal as an error too, but that is its answer.</summary>
    public static bool IsError(AIContent content) => content is ErrorContent { ErrorCode: not "Refusal" };

    public static bool SaysSomething(AIContent content) =>
        content is not (UsageContent or TextContent { Text: "" }) && !IsError(content);

    public static void ThrowIfOnlyErrors(IEnumerable<AIContent> contents)
    {
        if (!contents.Any(SaysSomething) && contents.FirstOrDefault(IsError) is ErrorContent error)
        {
            throw new IOException($"The model gave an error and no answer: {error.Message}");
        }
    }
}
