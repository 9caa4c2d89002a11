using System.Text.Json;
using Microsoft.Extensions.AI;

namespace Satchel.AI;

/// <summary>Reads which decision an answer of a <see cref="SatchelChatClient"/> came from.</summary>
public static class RoutedResponses
{
    private const string IdKey = "satchel.decision";

    /// <summary>The decision to rate. Null if the answer was given off the books.</summary>
    public static string? GetDecisionId(this ChatResponse response)
    {
        ArgumentNullException.ThrowIfNull(response);
        return IdIn(response.AdditionalProperties) ?? IdIn(response.Messages.LastOrDefault()?.AdditionalProperties);
    }

    /// <summary>The decision to rate, which every update has. Null if the answer was given off the books.</summary>
    public static string? GetDecisionId(this ChatResponseUpdate update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return IdIn(update.AdditionalProperties);
    }

    /// <summary>The conversation's id is dropped, so that callers send the whole history to whichever model comes next.</summary>
    internal static ChatResponse From(this ChatResponse response, string? id)
    {
        (response.AdditionalProperties, response.ConversationId) = (With(response.AdditionalProperties, id), null);
        return response;
    }

    internal static ChatResponseUpdate From(this ChatResponseUpdate update, string? id)
    {
        (update.AdditionalProperties, update.ConversationId) = (With(update.AdditionalProperties, id), null);
        return update;
    }

    private static AdditionalPropertiesDictionary? With(AdditionalPropertiesDictionary? properties, string? id) =>
        id is null ? properties : new(properties ?? []) { [IdKey] = id };

    /// <summary>An answer that has been through a cache holds JSON.</summary>
    private static string? IdIn(AdditionalPropertiesDictionary? properties) => properties?.GetValueOrDefault(IdKey) switch
    {
        string id => id,
        JsonElement { ValueKind: JsonValueKind.String } id => id.GetString(),
        _ => null,
    };
}
