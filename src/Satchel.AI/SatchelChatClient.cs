using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;
using Satchel.AI.Routing;

namespace Satchel.AI;

/// <summary>
/// Sends each call to the model that a per-request campaign chooses. It holds the most that the call can cost, reports what it
/// did cost, and goes on to another arm if a model fails. One instance is safe to share between threads.
/// </summary>
public sealed class SatchelChatClient : IChatClient
{
    private static readonly ChatClientMetadata Metadata = new("satchel");

    private readonly Dictionary<string, ChatArm> _arms = [];
    private readonly SatchelChatOptions _settings;
    private readonly Books _books;

    /// <summary>Puts a campaign in front of your clients.</summary>
    /// <param name="campaigns">A store or a server's client. The client key is enough.</param>
    /// <param name="campaign">The campaign's name.</param>
    /// <param name="arms">A client and prices for each of its arms.</param>
    /// <param name="options">The limits, and what happens when there is no budget or Satchel is away.</param>
    public SatchelChatClient(ICampaigns campaigns, string campaign, IEnumerable<ChatArm> arms, SatchelChatOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(campaigns);
        ArgumentException.ThrowIfNullOrEmpty(campaign);
        ArgumentNullException.ThrowIfNull(arms);
        foreach (var arm in arms)
        {
            ArgumentNullException.ThrowIfNull(arm, nameof(arms));
            if (!_arms.TryAdd(arm.Name, arm))
            {
                throw new ArgumentException($"The arm '{arm.Name}' is given twice.", nameof(arms));
            }
        }

        ArgumentOutOfRangeException.ThrowIfZero(_arms.Count, nameof(arms));
        _settings = options ?? new();
        _books = new Books(campaigns, campaign, _arms, _settings);
    }

    /// <inheritdoc/>
    /// <exception cref="NoArmException">The decision was <c>none</c>.</exception>
    /// <exception cref="StoreException">Satchel is away or busy, or its store is damaged.</exception>
    /// <exception cref="SatchelException">The campaign, the key, an arm or a feature is wrong.</exception>
    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages, ChatOptions? options = null, CancellationToken cancellationToken = default)
    {
        var route = RouteFor(messages, options);
        await using var settling = route.ConfigureAwait(false);
        while (true)
        {
            var client = await route.NextAsync(cancellationToken).ConfigureAwait(false);
            try
            {
                var response = await client.GetResponseAsync(route.Prompt.Messages, route.Prompt.NewOptions(), cancellationToken)
                    .ConfigureAwait(false);
                AIContent[] contents = [.. response.Messages.SelectMany(message => message.Contents)];
                route.Bill?.Add(contents);
                route.Bill?.Add(response.Usage);
                Answers.ThrowIfOnlyErrors(contents);
                response.From(route.DecisionId);
                await route.AnsweredAsync().ConfigureAwait(false);
                return response;
            }
            catch (Exception error)
            {
                if (!await route.FailedAsync(error, cancellationToken).ConfigureAwait(false))
                {
                    throw;
                }
            }
        }
    }

    /// <inheritdoc/>
    /// <remarks>Another arm takes over only while the caller has been given nothing.</remarks>
    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var route = RouteFor(messages, options);
        await using var settling = route.ConfigureAwait(false);
        bool begun = false;
        while (!begun)
        {
            var client = await route.NextAsync(cancellationToken).ConfigureAwait(false);
            var updates = Streams.Of(client, route, cancellationToken).GetAsyncEnumerator(cancellationToken);
            await using var closing = updates.ConfigureAwait(false);
            while (await MoveAsync(updates).ConfigureAwait(false))
            {
                begun = true;
                yield return updates.Current.From(route.DecisionId);
            }
        }

        await route.AnsweredAsync().ConfigureAwait(false);

        async ValueTask<bool> MoveAsync(IAsyncEnumerator<ChatResponseUpdate> updates)
        {
            try
            {
                return await updates.MoveNextAsync().ConfigureAwait(false);
            }
            catch (Exception error)
            {
                if (!await route.FailedAsync(error, cancellationToken).ConfigureAwait(false) || begun)
                {
                    throw;
                }

                return false;
            }
        }
    }

    /// <summary>Gives an answer its reward, at any time, and keeps its cost. A second rating replaces the first.</summary>
    /// <param name="decisionId">From <see cref="RoutedResponses.GetDecisionId(ChatResponse)"/>. Null rates nothing.</param>
    /// <param name="reward">Such as 1 for a good answer, and 0 for a bad one.</param>
    /// <param name="cancellation">Stops the waiting. The rating may still be stored.</param>
    public Task<Receipt> RateAsync(string? decisionId, decimal reward, CancellationToken cancellation = default) =>
        decisionId is null ? Task.FromResult(new Receipt(false, [])) : _books.RateAsync(decisionId, reward, cancellation);

    /// <inheritdoc/>
    public object? GetService(Type serviceType, object? serviceKey = null)
    {
        ArgumentNullException.ThrowIfNull(serviceType);
        return serviceKey is null ? Array.Find<object>([this, Metadata], serviceType.IsInstanceOfType) : null;
    }

    /// <summary>Disposes of the clients that it was given, as every <see cref="IChatClient"/> in a pipeline does.</summary>
    public void Dispose()
    {
        foreach (var client in _arms.Values.Select(arm => arm.Client).Union([_settings.WhenNoArm, _settings.WhenAway]))
        {
            client?.Dispose();
        }
    }

    private Route RouteFor(IEnumerable<ChatMessage> messages, ChatOptions? options)
    {
        ArgumentNullException.ThrowIfNull(messages);
        return new Route(_books, new Prompt(messages, options, _settings), _settings);
    }
}
