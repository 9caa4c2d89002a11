using System.ClientModel;
using Microsoft.Extensions.AI;
using Satchel.AI;

namespace Satchel.Client.Tests.Chat;

public sealed class FailureTests : ChatScene
{
    private const decimal CostOfHello = PromptBound + 0.00005m;

    [Theory]
    [InlineData(Mood.Refuses, false, false)]
    [InlineData(Mood.Refuses, true, false)]
    [InlineData(Mood.ErrsInItsStream, true, true)]
    [InlineData(Mood.HangsUp, false, true)]
    public async Task A_failure_earns_nothing_and_the_other_arm_answers(Mood mood, bool streams, bool mayBeBilled)
    {
        using var chat = Router();
        Provider.Moods.Enqueue(mood);

        var response = await AskAsync(chat, streams);
        await chat.RateAsync(response.GetDecisionId(), 1);

        Assert.Equal("Hello there", response.Text);
        Assert.Equal(["a", "b"], Provider.Models.Order());
        Assert.Equal([0, 1], await RewardsAsync());
        await AssertSettledAsync(Cost + (mayBeBilled ? Allowance : 0));
    }

    [Fact]
    public async Task A_models_timeout_is_a_failure_that_may_be_billed()
    {
        ChatArm[] arms = [ArmOf("a", TimeSpan.FromMilliseconds(50)), ArmOf("b", TimeSpan.FromMilliseconds(50))];
        using var chat = new SatchelChatClient(Site.Store, "chat", arms, Plain);
        Provider.Moods.Enqueue(Mood.IsSilent);
        Provider.Moods.Enqueue(Mood.IsSilent);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => chat.GetResponseAsync("Hi"));

        Assert.Equal([0, 0], await RewardsAsync());
        await AssertSettledAsync(2 * Allowance);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task When_every_arm_fails_the_caller_gets_the_providers_error(bool streams)
    {
        using var chat = Router(Plain with { WhenNoArm = Provider.ClientOf("spare") });
        Provider.Moods.Enqueue(Mood.Refuses);
        Provider.Moods.Enqueue(Mood.Refuses);

        var error = await Assert.ThrowsAsync<ClientResultException>(() => AskAsync(chat, streams));

        Assert.Equal((503, 2), (error.Status, Provider.Calls.Count));
        await AssertSettledAsync(0);
    }

    [Fact]
    public async Task An_error_that_is_no_failure_is_neither_learnt_from_nor_taken_elsewhere()
    {
        using var chat = Router(Plain with { IsFailure = error => error is not ClientResultException });
        Provider.Moods.Enqueue(Mood.Refuses);

        await Assert.ThrowsAsync<ClientResultException>(() => chat.GetResponseAsync("Hi"));

        Assert.Equal([null], await RewardsAsync());
        await AssertSettledAsync(0);
    }

    [Fact]
    public async Task A_stream_that_breaks_after_its_first_words_is_not_begun_again()
    {
        using var chat = Router();
        Provider.Moods.Enqueue(Mood.BreaksMidway);

        await Assert.ThrowsAnyAsync<IOException>(async () =>
        {
            await foreach (var update in chat.GetStreamingResponseAsync("Hi"))
            {
                Provider.Heard.TrySetResult();
            }
        });

        Assert.Equal([0], await RewardsAsync());
        await AssertSettledAsync(CostOfHello);
    }

    [Fact]
    public async Task A_rating_given_before_a_stream_breaks_stands_with_its_cost()
    {
        using var chat = Router();
        Provider.Moods.Enqueue(Mood.BreaksMidway);

        await Assert.ThrowsAnyAsync<IOException>(async () =>
        {
            await foreach (var update in chat.GetStreamingResponseAsync("Hi").Where(each => each.Text == "Hello"))
            {
                await chat.RateAsync(update.GetDecisionId(), 1);
                Provider.Heard.TrySetResult();
            }
        });

        Assert.Equal([1], await RewardsAsync());
        await AssertSettledAsync(CostOfHello);
    }

    [Fact]
    public async Task A_failure_among_unrated_answers_is_not_rated_either_and_its_retry_has_its_own_hold()
    {
        await Site.Store.ApplyAsync(Spec with { Arms = [Spec.Arms[0], Spec.Arms[1] with { Paused = true }] });
        using var chat = Router(campaigns: await Site.ConnectAsync(new() { Key = Site.ClientKey }));
        Array.ForEach([Mood.Answers, Mood.Answers, Mood.Refuses], Provider.Moods.Enqueue);
        List<decimal> held = [];
        Provider.OnCall = async () => held.Add((await BudgetAsync()).Held);

        for (int call = 0; call < 4; call++)
        {
            await Record.ExceptionAsync(() => chat.GetResponseAsync("Hi"));
        }

        Assert.Equal([null, null, null, null], await RewardsAsync());
        Assert.Equal([Allowance, Allowance, Allowance, Allowance], held);
        await AssertSettledAsync(3 * Cost);
    }

    [Fact]
    public async Task A_stream_that_is_left_costs_its_text_so_far_and_can_still_be_rated()
    {
        using var chat = Router();
        Provider.Moods.Enqueue(Mood.StallsMidway);

        var update = await chat.GetStreamingResponseAsync("Hi").FirstAsync(each => each.Text == "Hello");

        Assert.Equal([null], await RewardsAsync());
        Assert.True((await chat.RateAsync(update.GetDecisionId(), 0)).Applied);
        await AssertSettledAsync(CostOfHello);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_cancelled_call_is_charged_its_allowance_and_is_no_failure(bool streams)
    {
        using var chat = Router();
        using var stop = new CancellationTokenSource();
        Provider.Moods.Enqueue(Mood.IsSilent);
        Provider.OnCall = stop.CancelAsync;

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => AskAsync(chat, streams, stop.Token));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => AskAsync(chat, streams, stop.Token));

        Assert.Equal([null], await RewardsAsync());
        await AssertSettledAsync(Allowance);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task With_no_budget_it_throws_or_falls_back(bool streams)
    {
        await Site.Store.AmendAsync("chat", new() { Budgets = [("usd", Allowance - 0.000001m)] });
        using var strict = Router();
        using var lenient = Router(Plain with { WhenNoArm = Provider.ClientOf("spare") });

        var error = await Assert.ThrowsAsync<NoArmException>(() => AskAsync(strict, streams));
        var response = await AskAsync(lenient, streams);

        Assert.Equal(NoneReason.NoBudget, error.Reason);
        Assert.Equal(["spare"], Provider.Models);
        Assert.False((await lenient.RateAsync(response.GetDecisionId(), 1)).Applied);
        await AssertSettledAsync(0);
    }

    [Fact]
    public async Task While_satchel_is_away_it_throws_or_falls_back_and_a_paid_answer_is_kept()
    {
        var client = await Site.ConnectAsync(new() { Key = Site.ClientKey, Retries = 0 });
        using var strict = Router(campaigns: client);
        using var lenient = Router(Plain with { WhenAway = Provider.ClientOf("spare") }, client);
        Provider.OnCall = Site.StopAsync;

        Assert.Equal("Hello there", (await strict.GetResponseAsync("Hi")).Text);
        await strict.GetResponseAsync("Hi").FailsAsync(StoreFault.Unavailable);
        var response = await lenient.GetResponseAsync("Hi");

        Assert.Equal(("spare", null), (response.ModelId, response.GetDecisionId()));
    }

    [Fact]
    public async Task A_damaged_campaign_is_not_away_and_no_call_goes_off_the_books()
    {
        Site.Sql("UPDATE events SET lines = replace(lines, 'usd', 'uSd')").Dispose();
        await Site.StopAsync();
        var client = await Site.ConnectAsync(new() { Key = Site.ClientKey });
        using var chat = Router(Plain with { WhenAway = Provider.ClientOf("spare") }, client);

        await chat.GetResponseAsync("Hi").FailsAsync(StoreFault.Damaged);

        Assert.Empty(Provider.Calls);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_decision_that_comes_after_its_caller_has_gone_is_freed(bool cancels)
    {
        using var chat = Router(Plain with { Deadline = TimeSpan.FromMilliseconds(cancels ? 60_000 : 20) });
        using var stop = new CancellationTokenSource();
        using (Site.Sql("BEGIN IMMEDIATE"))
        {
            var call = chat.GetResponseAsync("Hi", null, stop.Token);
            stop.CancelAfter(cancels ? 0 : Timeout.Infinite);
            var error = await Record.ExceptionAsync(() => call);
            Assert.IsAssignableFrom(cancels ? typeof(OperationCanceledException) : typeof(StoreException), error);
        }

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (await Site.Store.StatusAsync("chat") is not { Decisions: 1, Open: 0 })
        {
            await Task.Delay(10, patience.Token);
        }

        Assert.Empty(Provider.Calls);
        await AssertSettledAsync(0);
    }
}
