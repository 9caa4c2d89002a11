namespace Satchel.Server.Tests;

public sealed class ExportTests
{
    private const string OnlyLow = """ "exclude": ["high"] """;

    [Fact]
    public async Task A_log_has_each_period_in_order_as_it_finally_stands()
    {
        await using var service = await Service.WithAsync(Shop.Campaign(more: "feedback: { timeout: 1h }"));
        for (int period = 1; period <= 6; period++)
        {
            await service.DecideAsync($$"""{ "period": {{period}}, "exclude": ["high"{{(period == 5 ? ", \"low\"" : "")}}] }""");
        }

        await service.RecordAsync("3", """{ "demand": 10, "served": 6, "reward": 20, "used": { "stock": 2 } }""");
        await service.RecordAsync("1", """{ "demand": 10, "reward": 9000, "used": { "stock": 900 } }""");
        await service.RecordAsync("5", """{ "demand": 7 }""");
        service.Clock.Now += TimeSpan.FromHours(2);
        await service.RecordAsync("4", """{ "demand": 0, "reward": 0 }""");
        await service.RecordAsync("1", """{ "demand": 10, "reward": 9.25, "used": { "stock": 1 } }""");

        string[] expected =
            ["period,arm,served,reward,stock", "1,low,10,9.25,1", "3,low,6,20,2", "3,none,4,0,0", "4,low,0,0,0", "5,none,7,0,0"];
        Assert.Equal(expected, await LogWithoutProbabilitiesAsync(service));
    }

    [Theory]
    [InlineData("zero", new[] { "1,none,1,0,0", "1,low,1,3,1", "1,low,1,0,0", "1,low,1,5,1" })]
    [InlineData("spent", new[] { "1,none,1,0,0", "1,low,1,3,1", "1,low,1,5,1" })]
    public async Task A_request_that_expired_is_a_row_of_zeros_if_that_is_what_it_taught(string missing, string[] rows)
    {
        await using var service = await Service.WithAsync(
            Shop.Campaign("per-request", more: $"feedback: {{ missing: {missing} }}"));
        foreach (string id in new[] { "prompt", "silent", "late" })
        {
            await service.DecideAsync($$"""{ "id": "{{id}}", {{OnlyLow}} }""");
        }

        await service.DecideAsync("""{ "exclude": ["low", "high"] }""");
        await service.RecordAsync("prompt", """{ "reward": 3, "used": { "stock": 1 } }""");
        service.Clock.Now += TimeSpan.FromHours(1);
        await service.RecordAsync("late", """{ "reward": 5, "used": { "stock": 1 } }""");
        await service.DecideAsync($$"""{ "id": "still-open", {{OnlyLow}} }""");

        Assert.Equal(rows, (await LogWithoutProbabilitiesAsync(service)).Skip(1));
    }

    [Fact]
    public async Task A_split_has_a_row_for_each_arm_and_no_name_becomes_a_formula()
    {
        string campaign = Shop.Campaign("split").Replace("name: low", "name: '=1+1'");
        await using var service = await Service.WithAsync(campaign);
        await service.DecideAsync();
        await service.RecordAsync("1", """
            { "demand": 10, "arms": { "=1+1": { "served": 4, "reward": 10 }, "none": { "served": 1, "reward": 0 },
                                      "high": { "served": 3, "reward": 20, "used": { "stock": 1 } } } }
            """);
        await service.ApplyAsync(campaign.Replace("{ stock: 1000 }", "{ stock: 1000, '@cash': 5 }"));

        string[] expected = ["period,arm,served,reward,stock,'@cash", "1,'=1+1,4,10,0,0", "1,high,3,20,1,0", "1,none,3,0,0,0"];
        Assert.Equal(expected, await LogWithoutProbabilitiesAsync(service));
    }

    [Fact]
    public async Task Pages_of_events_join_up_to_the_whole()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        await Task.WhenAll(Enumerable.Range(0, 150).Select(_ => service.DecideAsync()));

        List<string> paged = [];
        while ((await service.GetAsync($"{Shop.Path}/events?after={paged.Count}&limit=70")).Lines is [_, ..] page)
        {
            Assert.InRange(page.Length, 1, 70);
            paged.AddRange(page);
        }

        Assert.Equal((await service.GetAsync($"{Shop.Path}/events")).Lines, paged);
        Assert.Equal(150, Campaign.Replay(paged.Select(CampaignEvent.Parse)).Status(service.Clock.Now).Decisions);
        (await service.GetAsync($"{Shop.Path}/events?limit=0")).Refused(422, "limit", "whole number");
        (await service.GetAsync($"{Shop.Path}/events?aftr=1")).Refused(422, "query", "Did you mean 'after'?");
    }

    private static async Task<IEnumerable<string>> LogWithoutProbabilitiesAsync(Service service) =>
        (await service.GetAsync($"{Shop.Path}/log")).Lines.Select(
            line => string.Join(',', line.Split(',').Where((_, column) => column != 3)));
}
