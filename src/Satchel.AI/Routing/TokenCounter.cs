using System.Text;
using System.Text.Json;
using Microsoft.Extensions.AI;

namespace Satchel.AI.Routing;

/// <summary>Bounds the tokens of what is sent and received. A token is at least one byte of text.</summary>
internal sealed class TokenCounter(SatchelChatOptions settings)
{
    /// <summary>What a chat template puts around a message, a tool or a tool's call.</summary>
    private const int Framing = 8;

    /// <summary>What it puts before them all. Open models' templates add a system prompt of their own.</summary>
    private const int Preamble = 64;

    /// <summary>A provider that is given tools or a schema adds its own instructions on how to use them.</summary>
    private const int ToolPreamble = 600;

    private const int UsualBytesInToken = 4;

    /// <summary>The most tokens that a provider may bill for a prompt, and about how many the caller's own part has.</summary>
    public (long Most, long Likely) OfPrompt(IReadOnlyList<ChatMessage> messages, ChatOptions options)
    {
        var contents = messages.SelectMany(message => message.Contents).ToList();
        var declarations = DeclarationsIn(options).ToList();
        long text = contents.Select(TextOf).Concat(declarations).Append(options.Instructions)
            .Concat(messages.Select(message => message.AuthorName)).Sum(Count);
        long attached = (long)contents.Count(IsAttachment) * settings.AttachmentTokens;
        long added = Preamble + (declarations.Count > 0 ? ToolPreamble : 0)
            + (Framing * (messages.Count + contents.Count + declarations.Count));
        long likely = settings.CountTokens is null ? (text + UsualBytesInToken - 1) / UsualBytesInToken : text;
        return (text + attached + added, likely + attached);
    }

    public long OfAnswer(IEnumerable<AIContent> contents) =>
        Count(string.Concat(contents.Select(TextOf))) + ((long)contents.Count(IsAttachment) * settings.AttachmentTokens);

    private static bool IsAttachment(AIContent content) => content is DataContent or UriContent or HostedFileContent;

    private static IEnumerable<string> DeclarationsIn(ChatOptions options)
    {
        foreach (var tool in options.Tools ?? [])
        {
            yield return tool.Name + tool.Description + (tool as AIFunctionDeclaration)?.JsonSchema;
        }

        if (options.ResponseFormat is ChatResponseFormatJson { Schema: { } schema } format)
        {
            yield return format.SchemaName + format.SchemaDescription + schema;
        }
    }

    private static string? TextOf(AIContent content) => content switch
    {
        TextContent text => text.Text,
        TextReasoningContent reasoning => reasoning.Text + reasoning.ProtectedData,
        FunctionCallContent call => call.CallId + call.Name + Json(call.Arguments),
        FunctionResultContent result => result.CallId + (result.Result as string ?? Json(result.Result)),
        _ => null,
    };

    private static string Json(object? value)
    {
        try
        {
            return JsonSerializer.Serialize(value, AIJsonUtilities.DefaultOptions.GetTypeInfo(typeof(object)));
        }
        catch (NotSupportedException)
        {
            // A client cannot send it either.
            return "";
        }
    }

    private long Count(string? text) =>
        string.IsNullOrEmpty(text) ? 0 : settings.CountTokens?.Invoke(text) ?? Encoding.UTF8.GetByteCount(text);
}
