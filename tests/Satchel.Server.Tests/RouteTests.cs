using System.Text.Json;
using System.Text.Json.Nodes;

namespace Satchel.Server.Tests;

public sealed class RouteTests
{
    [Theory]
    [InlineData("arms/a%2Fb/evidence", "a/b")]
    [InlineData("arms/a%252Fb/evidence", "a%2Fb")]
    [InlineData("evidence?arm=a/b", "a/b")]
    public async Task An_arm_with_a_slash_is_forgotten_by_its_own_name(string route, string arm)
    {
        await using var service = await Service.WithAsync(
            Shop.Campaign(more: "  - { name: a/b, max: { reward: 1 } }\n  - { name: a%2Fb, max: { reward: 1 } }"));

        var status = (await service.SendAsync("DELETE", $"{Shop.Path}/{route}", (string?)null)).Body;

        var arms = JsonSerializer.Deserialize<CampaignStatus>(status).Arms;
        Assert.Equal([arm], arms.Where(each => each.ChangedAt is not null).Select(each => each.Name));
    }

    [Fact]
    public async Task Applying_creates_then_repeats_then_amends_then_conflicts()
    {
        await using var service = await Service.StartAsync();
        Assert.Equal("[]", (await service.GetAsync("/v1/campaigns")).Body);

        var created = await service.ApplyAsync(Shop.Campaign());
        var same = await service.ApplyAsync(Shop.Campaign());
        var amended = await service.ApplyAsync(Shop.Campaign(stock: 2000));

        Assert.Equal((201, "created", Shop.Path), (created.Status, created.Text("change"), created.Headers.Location!.ToString()));
        Assert.Equal((200, "unchanged"), (same.Status, same.Text("change")));
        Assert.Equal((200, "amended", 2000), (amended.Status, amended.Text("change"), amended.Number("budgets.stock.budget")));
        (await service.ApplyAsync(Shop.Campaign("split"))).Refused(409, "decide", "under a new name");
        (await service.SendAsync("PUT", "/v1/campaigns/other", Shop.Campaign())).Refused(422, "name", "the path names 'other'");
        Assert.Equal($"[{(await service.StatusAsync()).Body}]", (await service.GetAsync("/v1/campaigns")).Body);
    }

    [Fact]
    public async Task A_period_holds_its_allowance_until_its_outcome_settles_it()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());

        var decision = await service.DecideAsync();
        Assert.Equal(decision.Body, (await service.DecideAsync("""{ "period": 1 }""")).Body);
        Assert.Equal(decision.Number("allowance.stock"), (await service.StatusAsync()).Number("budgets.stock.held"));
        (await service.DecideAsync($$"""{ "exclude": ["{{decision.Text("arm")}}"] }""")).Refused(409, "exclude", "already made");

        const string Outcome = """{ "demand": 10, "reward": 9.5, "used": { "stock": 1 } }""";
        Assert.Equal("""{"applied":true,"flags":[]}""", (await service.RecordAsync("1", Outcome)).Body);
        Assert.Equal("""{"applied":false,"flags":[]}""", (await service.RecordAsync("1", Outcome)).Body);

        var status = await service.StatusAsync();
        string[] paths = ["period", "decisions", "outcomes", "reward", "budgets.stock.used", "budgets.stock.held", "demand.seen"];
        Assert.Equal([2, 1, 1, 9.5m, 1, 0, 10], paths.Select(status.Number));
    }

    [Fact]
    public async Task A_split_gives_shares_and_takes_each_arms_totals()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("split"));

        Assert.Equal(1, (await service.DecideAsync())["shares"].EnumerateObject().Sum(share => share.Value.GetDouble()), 1e-9);
        await service.RecordAsync("1", """
            { "demand": 9,
              "arms": { "low": { "served": 4, "reward": 10, "used": { "stock": 1 } }, "high": { "served": 5, "reward": 0 } } }
            """);

        Assert.Equal(
            [10, 4, 5], new[] { "reward", "arms.0.served", "arms.1.served" }.Select((await service.StatusAsync()).Number));
    }

    [Fact]
    public async Task In_a_split_only_none_needs_no_reward()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("split"));
        await service.DecideAsync();

        var low = await service.RecordAsync("1", """{ "demand": 9, "arms": { "low": { "served": 9 } } }""");
        var none = await service.RecordAsync("1", """{ "demand": 9, "arms": { "none": { "served": 9 } } }""");

        low.Refused(422, "arms.low.reward", "missing");
        Assert.True(none["applied"].GetBoolean());
        Assert.Equal(9, (await service.StatusAsync()).Number("demand.seen"));
    }

    [Fact]
    public async Task A_status_has_no_zeros_left_over_from_rounded_amounts()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await service.DecideAsync();
        await service.RecordAsync("1", """{ "demand": 9, "reward": 20.00, "used": { "stock": 0.30000000000000004 } }""");

        string[] paths = ["reward", "budgets.stock.used", "budgets.stock.free"];
        Assert.Equal(["20", "0.3", "999.7"], paths.Select((await service.StatusAsync()).Text));
    }

    [Fact]
    public async Task A_batch_answers_each_outcome_and_a_bad_one_stops_no_other()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        await service.DecideAsync("""{ "id": "a" }""");
        await service.DecideAsync("""{ "id": "b:1" }""");

        var answer = await service.SendAsync("POST", $"{Shop.Path}/outcomes", """
            [ { "id": "a", "reward": 3 }, { "id": "nobody", "reward": 1 }, { "id": "b:1", "reward": -1 }, { "reward": 1 }, null,
              { "id": "b:1", "reward": 4, "used": { "stock": 2 } }, { "id": "a", "reward": 3 } ]
            """);

        Assert.Equal([200, 404, 422, 422, 422, 200, 200], Enumerable.Range(0, 7).Select(item => answer.Number($"{item}.status")));
        Assert.Equal([0, 5], Enumerable.Range(0, 7).Where(item => answer[$"{item}.applied"].GetBoolean()));
        Assert.Equal(["b:1", "reward", "above-allowance"], new[] { "2.id", "2.error.field", "5.flags.0" }.Select(answer.Text));
        Assert.Equal(7, (await service.StatusAsync()).Number("reward"));
        (await service.SendAsync("POST", "/v1/campaigns/shp/outcomes", "[]")).Refused(404, "name", "Did you mean 'shop'?");
    }

    [Fact]
    public async Task Advice_replaces_the_forecast_until_it_is_deleted()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await service.DecideAsync();
        await service.RecordAsync("1", """{ "demand": 10, "reward": 0 }""");
        string forecast = (await service.StatusAsync()).Text("demand");

        Assert.Equal(
            500, (await service.SendAsync("PUT", $"{Shop.Path}/advice", """{ "total": 500 }""")).Number("demand.total.mean"));
        Assert.Equal(
            50, (await service.SendAsync("PUT", $"{Shop.Path}/advice", """{ "remaining": 40 }""")).Number("demand.advice"));
        Assert.Equal(forecast, (await service.SendAsync("DELETE", $"{Shop.Path}/advice", "")).Text("demand"));
    }

    [Fact]
    public async Task The_terms_can_be_changed_and_applied_again()
    {
        const string More =
            "periodLength: 1d\nstart: 2027-01-04\ntimezone: Europe/Berlin\nhalfLife: 3\nfeedback: { timeout: 90m }";
        await using var service = await Service.WithAsync(Shop.Campaign(more: More));
        var terms = JsonNode.Parse((await service.GetAsync($"{Shop.Path}/terms")).Body)!;
        Assert.Equal("unchanged", (await service.ApplyAsync(terms.ToJsonString())).Text("change"));

        terms["arms"]![1]!["paused"] = true;

        Assert.True((await service.ApplyAsync(terms.ToJsonString()))["arms.1.paused"].GetBoolean());
    }

    [Theory]
    [InlineData("winter coats")]
    [InlineData("Größe-日本-🧥")]
    [InlineData("50% off")]
    [InlineData("a%2Fb%20c")]
    [InlineData("a+b?c#d&e=f;{g}")]
    [InlineData("v1.json")]
    public async Task Any_name_travels_in_a_path(string name)
    {
        await using var service = await Service.StartAsync();
        string path = $"/v1/campaigns/{Uri.EscapeDataString(name)}";

        var created = await service.SendAsync("PUT", path, Shop.Campaign().Replace("name: shop", $"name: '{name}'"));
        (await service.SendAsync("POST", $"{path}/decisions", "{}")).Succeeded();

        var status = await service.GetAsync(created.Succeeded().Headers.Location!.OriginalString);
        Assert.Equal((name, 1), (status.Text("name"), status.Number("decisions")));
    }

    [Fact]
    public async Task What_does_not_exist_is_a_problem_too()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());

        (await service.GetAsync("/v2")).Refused(404, null, "no such route");
        (await service.GetAsync($"{Shop.Path}/decisions")).Refused(405, null, "takes POST");
        (await service.SendAsync("POST", $"{Shop.Path}/decisions?period=3", "")).Refused(422, "query", "'period' is unknown");
        foreach (string route in new[] { "", "/terms", "/events", "/log" })
        {
            (await service.GetAsync($"/v1/campaigns/shoe{route}")).Refused(404, "name", "Did you mean 'shop'?");
        }
    }
}
