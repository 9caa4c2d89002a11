namespace Satchel.Server.Tests;

public sealed class PartRouteTests
{
    private const string Decision = $"{Shop.Path}/decisions/a", Outcome = $"{Decision}/outcome";

    private static readonly string Campaign = Shop.Campaign("per-request", more: "policy: ucb1");

    [Fact]
    public async Task A_cost_and_a_rating_both_count_and_read_back()
    {
        await using var service = await Service.WithAsync(Campaign);
        await service.DecideAsync("""{ "id": "a" }""");

        (await service.RecordAsync("a", """{ "used": { "stock": 1 } }""")).Refused(422, "reward", "as a part");
        await service.SendAsync("PATCH", Outcome, """{ "used": { "stock": 0.25 }, "more": true }""");
        Assert.Equal(0.75m, (await service.GetAsync(Decision)).Number("held.stock"));
        await service.SendAsync("PATCH", Outcome, """{ "used": { "stock": 0.5 } }""");
        Assert.Contains("satchel_unrated_outcomes{campaign=\"shop\"} 1", (await service.GetAsync("/metrics")).Lines);
        var rated = await service.SendAsync("PATCH", $"{Shop.Path}/outcomes", """[{ "id": "a", "reward": 1 }, {}]""");

        Assert.Equal((200, 422), (rated.Number("0.status"), rated.Number("1.status")));
        Assert.Equal("""{"reward":1,"used":{"stock":0.5}}""", (await service.GetAsync(Decision)).Text("outcome"));
        Assert.Equal("dropped-use", (await service.RecordAsync("a", """{ "reward": 2 }""")).Text("warnings.0.code"));
    }

    [Theory]
    [InlineData("{}", null, "empty")]
    [InlineData("""{ "reward": 1, "more": "yes" }""", "more", "true or false")]
    [InlineData("""{ "reward": -1 }""", "reward", "no min")]
    [InlineData("""{ "reward": 1, "id": "b" }""", "id", "'a'")]
    public async Task A_wrong_part_is_refused_by_its_field(string body, string? field, string cause)
    {
        await using var service = await Service.WithAsync(Campaign);
        await service.DecideAsync("""{ "id": "a" }""");

        (await service.SendAsync("PATCH", Outcome, body)).Refused(422, field, cause);
    }

    [Fact]
    public async Task A_list_gets_an_answer_for_each_request_in_its_place()
    {
        await using var service = await Service.WithAsync(Campaign);

        var answers = await service.SendAsync(
            "POST",
            $"{Shop.Path}/decision-list",
            """[{ "id": "a", "max": { "low": { "stock": 0.5 } } }, { "id": 7 }, { "max": { "lo": {} } }, {}]""");

        Assert.Equal([200, 422, 422, 200], Enumerable.Range(0, 4).Select(place => answers.Number($"{place}.status")));
        Assert.Equal((0.5m, "max.lo"), (answers.Number("0.allowance.stock"), answers.Text("2.error.field")));
        Assert.Equal(1.5m, (await service.StatusAsync()).Number("budgets.stock.held"));
    }
}
