using System.Text.Json;
using Microsoft.Extensions.AI;
using Satchel.AI;

namespace Satchel.Client.Tests.Chat;

public sealed class RoutingTests : ChatScene
{
    [Theory, InlineData(false), InlineData(true)]
    public async Task A_call_holds_its_own_most_then_costs_its_usage_and_is_rated_later(bool streams)
    {
        using var chat = Router(campaigns: await Site.ConnectAsync(new() { Key = Site.ClientKey }));
        decimal held = 0;
        Provider.OnCall = async () => held = (await BudgetAsync()).Held;

        var response = await AskAsync(chat, streams);

        Assert.Equal(("Hello there", Allowance), (response.Text, held));
        Assert.Equal(1024, (int)Provider.Calls.Single()["max_completion_tokens"]);
        Assert.Equal([null], await RewardsAsync());
        await AssertSettledAsync(Cost);

        foreach (int rating in new[] { 1, 0, 1 })
        {
            Assert.True((await chat.RateAsync(response.GetDecisionId(), rating)).Applied);
        }

        Assert.Equal([1], await RewardsAsync());
        await AssertSettledAsync(Cost);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task With_no_usage_it_costs_the_most_that_its_text_can(bool streams)
    {
        using var chat = Router();
        Provider.Moods.Enqueue(Mood.GivesNoUsage);

        await AskAsync(chat, streams);

        await AssertSettledAsync(PromptBound + ("Hello there".Length * 0.00001m));
    }

    [Fact]
    public async Task The_callers_limit_is_kept_and_its_model_is_not_and_its_options_are_untouched()
    {
        using var chat = Router();
        var options = new ChatOptions { ModelId = "dearest", MaxOutputTokens = 3000, Temperature = 0.5f };
        decimal held = 0;
        Provider.OnCall = async () => held = (await BudgetAsync()).Held;

        await chat.GetResponseAsync("Hi", options);

        var call = Provider.Calls.Single();
        Assert.Equal((3000, 0.5, PromptBound + 0.03m), ((int)call["max_completion_tokens"], (double)call["temperature"], held));
        Assert.Matches("^[ab]$", Provider.Models.Single());
        Assert.Equal("dearest", options.ModelId);
    }

    [Fact]
    public async Task The_allowance_covers_a_token_for_each_byte_of_all_that_is_sent()
    {
        using var chat = Router();
        string text = string.Concat(Enumerable.Repeat("日本語", 200));
        ChatMessage[] history =
        [
            new(ChatRole.User, text),
            new(ChatRole.Assistant, [new FunctionCallContent("1", "look", new Dictionary<string, object> { ["for"] = text })]),
            new(ChatRole.Tool, [new FunctionResultContent("1", new { found = text })]),
        ];
        decimal held = 0;
        Provider.OnCall = async () => held = (await BudgetAsync()).Held;

        var tool = AIFunctionFactory.Create(() => 1, "look", text);
        await chat.GetResponseAsync(history, new() { Instructions = text, Tools = [tool] });

        Assert.InRange((held - 0.01024m) / 0.000002m, 5 * 1800, (5 * 1800) + 1000);
    }

    [Theory, InlineData(false, 100), InlineData(true, 80)]
    public async Task The_decision_knows_the_prompts_length_and_the_users_features(bool counts, int length)
    {
        Feature[] features = [new("length", FeatureKind.Number), new("task", FeatureKind.Category)];
        await Site.Store.ApplyAsync(Spec with { Name = "featured", Policy = new("oa-ts"), Features = features });
        var options = Plain with
        {
            LengthFeature = "length",
            Features = (_, call) => [("task", (string)call.AdditionalProperties["task"])],
            CountTokens = counts ? text => text.Count(char.IsWhiteSpace) : null,
        };
        using var chat = Router(options, name: "featured");

        string prompt = string.Concat(Enumerable.Repeat("word ", 80));
        var response = await chat.GetResponseAsync(prompt, new() { AdditionalProperties = new() { ["task"] = "sql" } });

        var decision = (await Site.Store.GetDecisionAsync("featured", response.GetDecisionId())).Decision;
        Assert.Equal([("length", length), ("task", "sql")], decision.Features.OrderBy(each => each.Name));
    }

    [Fact]
    public async Task Each_round_of_tools_is_a_decision_and_the_answer_names_the_last()
    {
        using var chat = new FunctionInvokingChatClient(Router());
        Provider.Moods.Enqueue(Mood.CallsATool);

        var response = await chat.GetResponseAsync("Hi", new() { Tools = [AIFunctionFactory.Create(() => "rain", "weather")] });
        await chat.GetRequiredService<SatchelChatClient>().RateAsync(response.GetDecisionId(), 1);

        Assert.Equal([null, 1], await RewardsAsync());
        await AssertSettledAsync(2 * Cost);
    }

    [Fact]
    public async Task The_id_survives_a_cache()
    {
        using var chat = Router();
        var response = await chat.GetResponseAsync("Hi");

        string cached = JsonSerializer.Serialize(response, AIJsonUtilities.DefaultOptions);

        Assert.Equal(
            Assert.Single(await DecisionIdsAsync()),
            JsonSerializer.Deserialize<ChatResponse>(cached, AIJsonUtilities.DefaultOptions).GetDecisionId());
    }

    [Fact]
    public async Task Calls_at_once_never_pass_the_budget()
    {
        await Site.Store.AmendAsync("chat", new() { Budgets = [("usd", 5.5m * Allowance)] });
        using var chat = Router();
        var refusals = new TaskCompletionSource();
        Provider.OnCall = () => refusals.Task;
        int refused = 0;

        await Task.WhenAll(Enumerable.Range(0, 20).Select(async _ =>
        {
            var error = await Record.ExceptionAsync(() => chat.GetResponseAsync("Hi"));
            if (error is NoArmException && Interlocked.Increment(ref refused) == 15)
            {
                refusals.SetResult();
            }
        })).WaitAsync(TimeSpan.FromMinutes(1));

        await AssertSettledAsync(5 * Cost);
    }

    [Fact]
    public async Task Another_budget_is_charged_its_allowance()
    {
        Amounts most = [("usd", 0.05m), ("calls", 1)];
        Arm[] arms = [new("a", 1, most), new("b", 1, most)];
        await Site.Store.ApplyAsync(Spec with { Budgets = [("usd", 100), ("calls", 9)], Arms = arms });
        using var chat = Router();

        await chat.GetResponseAsync("Hi");

        Assert.Equal(1, (await BudgetAsync("calls")).Used);
        await AssertSettledAsync(Cost);
    }

    [Fact]
    public async Task An_arm_with_no_client_yet_is_left_out()
    {
        using var chat = new SatchelChatClient(Site.Store, "chat", [ArmOf("b")], Plain);

        for (int i = 0; i < 5; i++)
        {
            await chat.GetResponseAsync("Hi");
        }

        Assert.Equal(6, (await Site.Store.StatusAsync("chat")).Decisions);
        await AssertSettledAsync(5 * Cost);
    }

    [Fact]
    public async Task A_mistake_is_refused_with_its_cause_and_no_fallback_hides_it()
    {
        var fallback = Provider.ClientOf("spare");
        using var undeclared = Router(Plain with { LengthFeature = "length", WhenAway = fallback, WhenNoArm = fallback });
        using var chat = Router();

        await undeclared.GetResponseAsync("Hi").RefusedAsync(Refusal.Invalid, "features.length");
        await Assert.ThrowsAsync<ArgumentException>(() => chat.GetResponseAsync("Hi", new() { ConversationId = "kept" }));
        Assert.Throws<ArgumentException>(() => new SatchelChatClient(Site.Store, "chat", [ArmOf("a"), ArmOf("a")]));

        Assert.Empty(Provider.Calls);
        Assert.Empty(await DecisionIdsAsync());
    }
}
