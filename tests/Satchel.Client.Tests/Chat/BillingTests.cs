using System.Net;
using System.Text.Json;
using Microsoft.Extensions.AI;
using Satchel.AI;

namespace Satchel.Client.Tests.Chat;

/// <summary>Endings that other providers' clients have, and OpenAI's does not.</summary>
public sealed class BillingTests : ChatScene
{
    private static readonly HttpRequestException Busy = new("Busy.", null, HttpStatusCode.ServiceUnavailable);

    [Fact]
    public async Task Only_a_known_refusal_is_free()
    {
        (Exception Error, bool IsFree)[] endings =
        [
            (Busy, true),
            (new InvalidOperationException("Wrapped.", new HttpRequestException(HttpRequestError.ConnectionError)), true),
            (new HttpRequestException(HttpRequestError.NameResolutionError), true),
            (new AggregateException(Busy, Busy), true),
            (new AggregateException(Busy, new JsonException()), false),
            (new JsonException("Truncated."), false),
            (new Polly.Timeout.TimeoutRejectedException(), false),
            (new ArgumentException("Unknown finish reason."), false),
            (new HttpRequestException("Unreadable.", null, HttpStatusCode.OK), false),
        ];
        decimal used = 0;
        foreach (var (error, isFree) in endings)
        {
            using var chat = await OnlyAsync(new Scripted(() => throw error));

            Assert.Same(error, await Record.ExceptionAsync(() => chat.GetResponseAsync("Hi")));
            await AssertSettledAsync(used += isFree ? 0 : Allowance);
        }
    }

    [Theory, InlineData(400, 0, 401), InlineData(4000, 0, 1024), InlineData(400, 100, 100)]
    public async Task Text_after_the_last_usage_is_charged(int bytes, int final, int charged)
    {
        using var chat = await OnlyAsync(new Scripted(() => [Usage(1), new TextContent(new('x', bytes)), Usage(final)]));

        await AskAsync(chat, streams: true);

        await AssertSettledAsync(((5 * 2) + (charged * 10)) / 1e6m);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task An_error_in_place_of_an_answer_is_a_failure_and_the_other_arm_answers(bool streams)
    {
        int calls = 0;
        using var model = new Scripted(
            () => calls++ == 0 ? [Usage(1), new ErrorContent("Overloaded.")] : [new TextContent("Hello")]);
        using var chat = new SatchelChatClient(Site.Store, "chat", [new("a", model, 2, 10), new("b", model, 2, 10)], Plain);

        var response = await AskAsync(chat, streams);

        Assert.Equal("Hello", response.Text);
        Assert.Empty(response.Messages.SelectMany(message => message.Contents).OfType<ErrorContent>());
        Assert.Equal([0, null], await RewardsAsync());
        await AssertSettledAsync(Allowance + PromptBound + 0.00005m);
    }

    [Theory, InlineData("overloaded", true), InlineData("Refusal", false)]
    public async Task An_answer_that_ends_in_an_error_is_a_failure_unless_the_model_declined(string code, bool fails)
    {
        var error = new ErrorContent("No.") { ErrorCode = code };
        using var chat = await OnlyAsync(new Scripted(() => [new TextContent("Hello"), error]));

        Assert.Equal("Hello", (await AskAsync(chat, streams: true)).Text);
        Assert.Equal([fails ? 0 : null], await RewardsAsync());
    }

    [Fact]
    public async Task A_rating_leaves_the_outcome_open_to_correction()
    {
        var client = await Site.ConnectAsync(new() { Key = Site.ClientKey });
        using var chat = Router(campaigns: client);
        string id = (await chat.GetResponseAsync("Hi")).GetDecisionId();
        var corrected = new Outcome { Reward = 0.5m, Used = [("usd", 0.001m)] };

        await chat.RateAsync(id, 1);
        Assert.True((await client.RecordPartAsync("chat", new(id) { Reward = 0 })).Applied);
        Assert.True((await client.RecordAsync("chat", new(id, corrected))).Applied);
        Assert.True((await client.RecordAsync("chat", new(id, corrected with { Revision = 2 }))).Applied);

        Receipt[] outranked =
        [
            await client.RecordPartAsync("chat", new(id) { Reward = 0.25m }),
            await client.RecordAsync("chat", new(id, corrected with { Reward = 0.25m, Revision = 2 })),
        ];
        Assert.All(outranked, receipt => Assert.Equal((false, 2), (receipt.Applied, receipt.StandingRevision)));
        Assert.Contains("revision 2", Assert.Single(outranked[0].Warnings).Message, StringComparison.Ordinal);
        Assert.Empty((await client.RecordAsync("chat", new(id, corrected with { Revision = 2 }))).Warnings);
        Assert.True((await chat.RateAsync(id, 1)).Applied);
        await AssertSettledAsync(0.001m);
    }

    private static UsageContent Usage(int output) => new(new() { InputTokenCount = 5, OutputTokenCount = output });

    private async Task<SatchelChatClient> OnlyAsync(Scripted model)
    {
        await Site.Store.ApplyAsync(Spec with { Arms = [Spec.Arms[0], Spec.Arms[1] with { Paused = true }] });
        return new(Site.Store, "chat", [new("a", model, inputPrice: 2, outputPrice: 10)], Plain);
    }

    private sealed class Scripted(Func<AIContent[]> answer) : IChatClient
    {
        public Task<ChatResponse> GetResponseAsync(
            IEnumerable<ChatMessage> messages, ChatOptions options = null, CancellationToken cancellationToken = default) =>
            Task.FromResult(new ChatResponse(new ChatMessage(ChatRole.Assistant, answer())));

        public IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
            IEnumerable<ChatMessage> messages, ChatOptions options = null, CancellationToken cancellationToken = default) =>
            answer().Select(content => new ChatResponseUpdate(ChatRole.Assistant, [content])
            {
                FinishReason = content is ErrorContent ? ChatFinishReason.Stop : null,
            }).ToAsyncEnumerable();

        public object GetService(Type serviceType, object serviceKey = null) => null;

        public void Dispose()
        {
        }
    }
}
