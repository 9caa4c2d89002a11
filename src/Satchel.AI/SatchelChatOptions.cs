using Microsoft.Extensions.AI;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Satchel.AI;

/// <summary>How a <see cref="SatchelChatClient"/> sizes its calls, and what it does when it cannot route one.</summary>
public sealed record SatchelChatOptions
{
    /// <summary>The budget that the arms' prices are in; <c>usd</c> by default. Any other is charged its allowance.</summary>
    public string Resource { get; init; } = "usd";

    /// <summary>The number feature that gets the prompt's tokens; <c>length</c> by default. Null if there is none.</summary>
    public string? LengthFeature { get; init; } = "length";

    /// <summary>Gives a call's other features, such as its task.</summary>
    public Func<IReadOnlyList<ChatMessage>, ChatOptions?, FeatureValues>? Features { get; init; }

    /// <summary>The longest answer to a call that sets no <see cref="ChatOptions.MaxOutputTokens"/>; 1,024 by default.</summary>
    public int MaxOutputTokens { get; init => field = Positive(value, nameof(MaxOutputTokens)); } = 1024;

    /// <summary>
    /// Counts a text's tokens. Without it, the allowance covers a token for each byte of UTF-8, and the length feature is a
    /// quarter of the bytes.
    /// </summary>
    public Func<string, int>? CountTokens { get; init; }

    /// <summary>The most tokens that an image, a sound or a file adds to a prompt; 4,000 by default.</summary>
    public int AttachmentTokens { get; init => field = Positive(value, nameof(AttachmentTokens)); } = 4000;

    /// <summary>Answers off the books when the decision is <c>none</c>, in place of <see cref="NoArmException"/>.</summary>
    public IChatClient? WhenNoArm { get; init; }

    /// <summary>Answers off the books while Satchel is away or busy, in place of <see cref="StoreException"/>.</summary>
    public IChatClient? WhenAway { get; init; }

    /// <summary>
    /// Whether an exception is the model's failure, which earns 0 and is followed by the next arm. By default all are, but for
    /// <see cref="ArgumentException"/> and the caller's own cancellation.
    /// </summary>
    public Func<Exception, bool> IsFailure { get; init; } = error => error is not ArgumentException;

    /// <summary>
    /// How long a call waits for its decision, and again for its cost to be stored: up to a day, and 5 seconds by default. A cost
    /// that takes longer is still sent.
    /// </summary>
    public TimeSpan Deadline
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, TimeSpan.Zero, nameof(Deadline));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, TimeSpan.FromDays(1), nameof(Deadline));
            field = value;
        }
    } = TimeSpan.FromSeconds(5);

    /// <summary>Times the deadline, and dates the decisions' ids.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Is told of failed models, missing usage, calls off the books and costs that could not be stored.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    private static int Positive(int value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, name);
        return value;
    }
}
