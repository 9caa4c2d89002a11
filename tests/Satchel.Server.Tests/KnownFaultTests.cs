using Satchel.Storage;

namespace Satchel.Server.Tests;

/// <summary>Faults that users of other tools have met.</summary>
public sealed class KnownFaultTests
{
    [Theory]
    [InlineData("per-period", true)]
    [InlineData("per-period", false)]
    [InlineData("per-request", true)]
    [InlineData("per-request", false)]
    public async Task A_restarted_campaign_decides_as_one_that_never_stopped(string decide, bool keepsSnapshots)
    {
        string campaign = Shop.Campaign(decide, stock: 30, periods: 24);
        await using var steady = await Service.WithAsync(campaign);
        await using var restarted = await Service.WithAsync(campaign, new StoreOptions { BytesBetweenSnapshots = 1 });
        int dropped = 0;
        for (int period = 1; period <= 24; period++)
        {
            await restarted.RestartAsync(meanwhile: () => dropped += keepsSnapshots ? 0 : restarted.Sql("DELETE FROM snapshots"));
            Assert.Equal((await PlayAsync(steady, period, decide)).Body, (await PlayAsync(restarted, period, decide)).Body);
        }

        Assert.Equal((await steady.StatusAsync()).Body, (await restarted.StatusAsync()).Body);
        Assert.Equal(keepsSnapshots, dropped == 0);
    }

    [Fact]
    public async Task Parallel_requests_never_hold_more_than_the_budget()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request", stock: 25, periods: 1));
        await service.SendAsync("PUT", $"{Shop.Path}/advice", """{ "total": 1 }""");

        var decisions = await Task.WhenAll(Enumerable.Range(0, 400).Select(_ => service.DecideAsync()));

        int served = decisions.Count(decision => decision.Text("arm") != "none");
        Assert.Equal(25, served);
        Assert.Equal(25, (await service.StatusAsync()).Number("budgets.stock.held"));
    }

    [Fact]
    public async Task Correcting_a_mistyped_cost_restores_the_ledger_and_the_estimates()
    {
        const string Right = """{ "demand": 10, "reward": 10, "used": { "stock": 1 } }""";
        const string Mistyped = """{ "demand": 10, "reward": 10, "used": { "stock": 1000000 } }""";
        await using var careful = await Service.WithAsync(Shop.Campaign());
        await using var careless = await Service.WithAsync(Shop.Campaign());
        await Task.WhenAll(careful.DecideAsync(), careless.DecideAsync());
        await careful.RecordAsync("1", Right);

        Assert.Equal("above-allowance", (await careless.RecordAsync("1", Mistyped)).Text("flags.0"));
        Assert.Equal("no-budget", (await careless.DecideAsync()).Text("reason"));
        Assert.Equal(999_000, (await careless.StatusAsync()).Number("budgets.stock.excess"));
        await careless.RecordAsync("1", Right);
        Assert.Equal(0, (await careless.StatusAsync()).Number("flagged"));
        var retry = await careless.RecordAsync("1", Mistyped);
        Assert.Equal((false, "needs-revision"), (retry["applied"].GetBoolean(), retry.Text("warnings.0.code")));

        var (expected, corrected) = (await careful.StatusAsync(), await careless.StatusAsync());
        string[] estimates = ["arms.0.used.stock.mean", "arms.1.used.stock.mean", "arms.0.reward.high"];
        Assert.All(
            ["budgets.stock.used", "budgets.stock.excess", .. estimates],
            path => Assert.Equal(expected[path].GetDouble(), corrected[path].GetDouble(), 1e-9));
        Assert.NotEqual("none", (await careless.DecideAsync()).Text("arm"));
    }

    [Fact]
    public async Task Feedback_for_an_unknown_arm_or_decision_is_refused()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("split"));
        await service.DecideAsync();

        (await service.RecordAsync("2", """{ "reward": 1 }""")).Refused(404, "id", "no decision '2'");
        (await service.RecordAsync("1", """{ "arms": { "hihg": { "served": 1, "reward": 1 } } }""")).Refused(
            422, "arms.hihg", "'high'");

        Assert.Equal(0, (await service.StatusAsync()).Number("outcomes"));
    }

    [Theory]
    [InlineData("per-period")]
    [InlineData("per-request")]
    public async Task An_added_arm_is_tried_with_no_restart(string decide)
    {
        await using var service = await Service.WithAsync(Shop.Campaign(decide, periods: 100));
        await PlayAsync(service, 1, 40, decide);

        await service.ApplyAsync(Shop.Campaign(decide, periods: 100, more: "  - { name: added, max: { reward: 30, stock: 1 } }"));

        Assert.Contains(await PlayAsync(service, 41, 80, decide), decision => decision.Text("arm") == "added");
    }

    [Fact]
    public async Task Probabilities_are_real_and_the_seed_decides_the_draws()
    {
        List<string> plays = [];
        foreach (int seed in new[] { 1, 1, 2, 3 })
        {
            await using var service = await Service.WithAsync(Shop.Campaign(stock: 8, periods: 30, more: $"seed: {seed}"));
            var decisions = await PlayAsync(service, 1, 30, "per-period");
            Assert.All(decisions, decision => Assert.InRange(decision["probability"].GetDouble(), double.Epsilon, 1));
            plays.Add(string.Join(' ', decisions.Select(decision => decision.Text("arm"))));
        }

        Assert.Equal(plays[0], plays[1]);
        Assert.Contains(plays, play => play != plays[0]);
    }

    private static async Task<List<Answer>> PlayAsync(Service service, int first, int last, string decide)
    {
        List<Answer> decisions = [];
        for (int period = first; period <= last; period++)
        {
            decisions.Add(await PlayAsync(service, period, decide));
        }

        return decisions;
    }

    /// <summary>Decides and records once. Two periods in three sell one unit.</summary>
    private static async Task<Answer> PlayAsync(Service service, int period, string decide)
    {
        var decision = await service.DecideAsync($$"""{ "period": {{period}} }""");
        int sold = decision.Text("arm") != "none" && period % 3 > 0 ? 1 : 0;
        string outcome =
            $$"""{ "demand": {{(decide == "per-request" ? 1 : 4)}}, "reward": {{10 * sold}}, "used": { "stock": {{sold}} } }""";
        (await service.RecordAsync(decision.Text("id"), outcome)).Succeeded();
        return decision;
    }
}
