using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Satchel.Server.OpenApi;

namespace Satchel.Server.Tests;

public sealed class OperatorTests
{
    [Fact]
    public async Task The_description_has_exactly_the_routes_of_the_api()
    {
        await using var service = await Service.StartAsync();

        var routes =
            from endpoint in service.Server.Endpoints
            let path = endpoint.RoutePattern.RawText!
            where path.Split('/')[1] is "v1" or "healthz" or "metrics" or "openapi"
            from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods
            where method != "HEAD"
            select $"{method} {path}";

        Assert.Equal(routes.Order(), Description.Operations.Select(each => $"{each.Method} {each.Path}").Order());
        Assert.Equal("3.1.0", (await service.GetAsync("/openapi/v1.json")).Text("openapi"));
    }

    [Theory]
    [InlineData("/satchel/", "/satchel")]
    [InlineData("/", "/")]
    [InlineData("//elsewhere.example", "/")]
    public async Task The_description_names_the_prefix_of_a_proxy(string prefix, string server)
    {
        await using var service = await Service.StartAsync();
        service.Headers["X-Forwarded-Prefix"] = prefix;

        Assert.Equal(server, (await service.GetAsync("/openapi/v1.json")).Text("servers.0.url"));
    }

    [Fact]
    public void Every_reference_in_the_description_leads_somewhere() => Assert.All(
        Regex.Matches(ApiDescription.Document.GetRawText(), "\"\\$ref\":\"[^\"]*\""),
        reference => Description.Resolve(JsonElement.Parse($"{{{reference.Value}}}")));

    [Theory]
    [InlineData("DecisionRequest", "POST", "decisions")]
    [InlineData("Outcome", "PUT", "decisions/1/outcome")]
    [InlineData("Part", "PATCH", "decisions/1/outcome")]
    [InlineData("Advice", "PUT", "advice")]
    public async Task The_description_names_the_fields_that_a_reader_knows(string schema, string method, string route)
    {
        await using var service = await Service.StartAsync();
        var fields = Schema(schema).GetProperty("properties").EnumerateObject().Select(field => field.Name);

        var answer = await service.SendAsync(method, $"{Shop.Path}/{route}", """{ "zzzzzzzzzz": 1 }""");

        answer.Refused(422, "zzzzzzzzzz", $"Use one of: {string.Join(", ", fields)}.");
    }

    [Fact]
    public void The_description_names_every_reason_and_flag()
    {
        var reasons = Schema("Decision").GetProperty("properties").GetProperty("reason").GetProperty("enum");
        var flags = Schema("Flags").GetProperty("items").GetProperty("enum");

        Assert.Equal(Words.Of<NoneReason>(), reasons.EnumerateArray().Select(word => word.GetString()));
        Assert.Equal(Words.Of<OutcomeFlag>(), flags.EnumerateArray().Select(word => word.GetString()));
    }

    [Fact]
    public async Task Metrics_show_the_work_and_the_budgets()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        await service.DecideAsync("""{ "exclude": ["low", "high"] }""");
        await service.RecordAsync((await service.DecideAsync()).Text("id"), """{ "reward": 7, "used": { "stock": 0.5 } }""");
        await service.SendAsync("DELETE", "/v1/campaigns/shop/arms/low/evidence", "");

        HashSet<string> expected =
        [
            """satchel_decisions_total{campaign="shop",answer="arm"} 1""",
            """satchel_decisions_total{campaign="shop",answer="no-arm"} 1""",
            """satchel_outcomes_total{campaign="shop",applied="true"} 1""",
            """satchel_budget_used{campaign="shop",resource="stock"} 0.5""",
            """satchel_http_request_duration_seconds_count{route="/v1/campaigns/{name}/decisions",status="200"} 2""",
            """satchel_arm_changed_at{campaign="shop",arm="low"} 1""",
            """satchel_warning{campaign="shop",code="arm-changed"} 1""",
            """satchel_warning{campaign="shop",code="over-budget"} 0""",
            "satchel_store_up 1",
        ];
        Assert.Superset(expected, (await service.GetAsync("/metrics")).Lines.ToHashSet());
    }

    [Fact]
    public async Task A_damaged_campaign_raises_the_alarm_and_hides_no_others_metrics()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await service.SendAsync("PUT", "/v1/campaigns/whole", Shop.Campaign().Replace("name: shop", "name: whole"));
        await service.RestartAsync(() => service.Sql("DELETE FROM events WHERE campaign = 1"));

        string[] metrics = (await service.GetAsync("/metrics")).Lines;

        Assert.Contains("satchel_store_up 0", metrics);
        Assert.Contains("""satchel_budget{campaign="whole",resource="stock"} 1000""", metrics);
        Assert.Equal(
            """satchel_warning{campaign="shop",code="damaged"} 1""",
            Assert.Single(metrics, line => Regex.IsMatch(line, "\"shop\".* [^0]")));
        Assert.Equal("damaged", (await service.GetAsync("/v1/campaigns")).Text("0.warnings.0.code"));
    }

    [Fact]
    public async Task No_caller_can_add_series_or_break_a_label()
    {
        await using var service = await Service.StartAsync();
        await service.SendAsync("PUT", "/v1/campaigns/a%22b", Shop.Campaign().Replace("name: shop", "name: 'a\"b'"));
        await service.GetAsync("/stranger");
        await service.SendAsync("STRANGER", "/healthz", "");
        await service.SendAsync("POST", "/v1/campaigns/stranger/decisions", "");
        await service.SendAsync("POST", "/v1/campaigns/stranger/outcomes", "[]");

        string metrics = (await service.GetAsync("/metrics")).Body;

        Assert.DoesNotContain("stranger", metrics, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("""satchel_periods{campaign="a\"b"} 10""", metrics, StringComparison.Ordinal);
    }

    private static JsonElement Schema(string name) =>
        ApiDescription.Document.GetProperty("components").GetProperty("schemas").GetProperty(name);
}
