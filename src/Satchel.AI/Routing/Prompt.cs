using Microsoft.Extensions.AI;

namespace Satchel.AI.Routing;

/// <summary>A call as any arm would get it, with its size and its features.</summary>
internal sealed class Prompt
{
    private readonly ChatOptions _options;

    public Prompt(IEnumerable<ChatMessage> messages, ChatOptions? given, SatchelChatOptions settings)
    {
        if (given is { ConversationId: not null } or { AllowBackgroundResponses: true })
        {
            throw new ArgumentException(
                "What a provider keeps between calls cannot be sized or routed. Send the whole history, "
                + "with no ConversationId and no AllowBackgroundResponses.");
        }

        Messages = [.. messages];
        MostOutput = given?.MaxOutputTokens ?? settings.MaxOutputTokens;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MostOutput, nameof(ChatOptions.MaxOutputTokens));

        // The arm's prices are for its client's own model.
        _options = given?.Clone() ?? new();
        (_options.ModelId, _options.MaxOutputTokens) = (null, MostOutput);

        (MostInput, long likely) = new TokenCounter(settings).OfPrompt(Messages, _options);
        Features = settings.Features?.Invoke(Messages, given) ?? [];
        if (settings.LengthFeature is { } length && Features[length].IsMissing)
        {
            Features = [.. Features, (length, likely)];
        }
    }

    public IReadOnlyList<ChatMessage> Messages { get; }

    public FeatureValues Features { get; }

    public long MostInput { get; }

    public int MostOutput { get; }

    /// <summary>A copy for each attempt, since a client may change it.</summary>
    public ChatOptions NewOptions() => _options.Clone();

    public decimal MostCostOn(ChatArm arm) => arm.Cost(MostInput, MostOutput);
}
