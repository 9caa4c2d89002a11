using Microsoft.Extensions.AI;

namespace Satchel.AI;

/// <summary>One arm of a campaign: the client that calls its model, and what a million tokens cost there.</summary>
public sealed class ChatArm
{
    private const decimal Million = 1_000_000;

    /// <summary>Names an arm's client and prices.</summary>
    /// <param name="name">The arm's name in the campaign.</param>
    /// <param name="client">Makes one call to its own default model. Tools are invoked in front of the router, not here.</param>
    /// <param name="inputPrice">For a million tokens of the prompt.</param>
    /// <param name="outputPrice">For a million tokens of the answer, reasoning included.</param>
    public ChatArm(string name, IChatClient client, decimal inputPrice, decimal outputPrice)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(client);
        ArgumentOutOfRangeException.ThrowIfNegative(inputPrice);
        ArgumentOutOfRangeException.ThrowIfNegative(outputPrice);
        (Name, Client, InputPrice, OutputPrice) = (name, client, inputPrice, outputPrice);
        CachedInputPrice = inputPrice;
    }

    /// <summary>The arm's name in the campaign.</summary>
    public string Name { get; }

    /// <summary>The client that calls its model.</summary>
    public IChatClient Client { get; }

    /// <summary>For a million tokens of the prompt.</summary>
    public decimal InputPrice { get; }

    /// <summary>For a million tokens of the answer.</summary>
    public decimal OutputPrice { get; }

    /// <summary>For a million tokens from the provider's cache: at most the input price, and that by default.</summary>
    public decimal CachedInputPrice
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value, nameof(CachedInputPrice));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, InputPrice, nameof(CachedInputPrice));
            field = value;
        }
    }

    /// <summary>Rounded up to the places that a ledger keeps. The input includes what was cached.</summary>
    internal decimal Cost(long input, long output, long cached = 0) => decimal.Round(
        (((input - cached) * InputPrice) + (cached * CachedInputPrice) + (output * OutputPrice)) / Million,
        12,
        MidpointRounding.ToPositiveInfinity);
}
