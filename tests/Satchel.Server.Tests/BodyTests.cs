using System.Net.Http.Headers;
using System.Text;

namespace Satchel.Server.Tests;

public sealed class BodyTests
{
    [Theory]
    [InlineData("{}", 422, "reward", "no reward")]
    [InlineData("", 422, "reward", "no reward")]
    [InlineData("null", 422, null, "The body is null, but it must be an object")]
    [InlineData("[]", 422, null, "The body is a list")]
    [InlineData("""{"reward":null}""", 422, "reward", "no reward")]
    [InlineData("""{"reward":"5"}""", 422, "reward", "reward is \"5\", but it must be a number")]
    [InlineData("""{"reward":true}""", 422, "reward", "must be a number")]
    [InlineData("""{"reward":-1}""", 422, "reward", "cannot be negative")]
    [InlineData("""{"reward":1e999}""", 422, "reward", "finite")]
    [InlineData("""{"reward":1e30}""", 422, "reward", "10^15")]
    [InlineData("""{"reward": NaN}""", 400, "reward", "finite")]
    [InlineData("""{"reward":1, "demand": -Infinity}""", 400, "demand", "finite")]
    [InlineData("""{"reward":1,"reward":2}""", 422, "reward", "duplicate")]
    [InlineData("""{"Reward":1}""", 422, "Reward", "Did you mean 'reward'?")]
    [InlineData("""{"reward":1,"used":{"stock":1,"stock":0}}""", 422, "used.stock", "duplicate")]
    [InlineData("""{"reward":1,"used":{"stock":null}}""", 422, "used.stock", "is null, but it must be a number")]
    [InlineData("""{"reward":1,"used":{"stok":1}}""", 422, "used.stok", "Did you mean 'stock'?")]
    [InlineData("""{"reward":1,"used":{"\ud800":1}}""", 422, "used", "half of a character")]
    [InlineData("""{"reward":1,"used":5}""", 422, "used", "must be an object")]
    [InlineData("""{"reward":1,"demand":2,"served":3}""", 422, "served", "above the demand")]
    [InlineData("""{"reward":1,"revision":1.5}""", 422, "revision", "whole number")]
    [InlineData("""{"reward":1,"id":"2"}""", 422, "id", "the outcome of '1'")]
    [InlineData("""{"arms":{"low":{"reward":1}}}""", 422, "arms.low.served", "missing")]
    [InlineData("""{"reward":1""", 400, "reward", "not valid JSON")]
    [InlineData("""{"reward":1} {}""", 400, null, "not valid JSON")]
    [InlineData("reward=1", 400, null, "not valid JSON")]
    public async Task A_bad_outcome_is_refused_by_its_field_and_changes_nothing(
        string body, int status, string? field, string cause)
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await service.DecideAsync();
        string before = (await service.StatusAsync()).Body;

        (await service.RecordAsync("1", body)).Refused(status, field, cause);

        Assert.Equal(before, (await service.StatusAsync()).Body);
    }

    [Theory]
    [InlineData("POST", "decisions", """{"id":5}""", "id", "text in quotes")]
    [InlineData("POST", "decisions", """{"id":""}""", "id", "start with a letter or digit")]
    [InlineData("POST", "decisions", """{"id":"auto-99"}""", "id", "only generated ids")]
    [InlineData("POST", "decisions", """{"period":0}""", "period", "whole number from 1")]
    [InlineData("POST", "decisions", """{"period":99999999999}""", "period", "whole number from 1")]
    [InlineData("POST", "decisions", """{"exclude":"low"}""", "exclude", "must be a list")]
    [InlineData("POST", "decisions", """{"exclude":[null]}""", "exclude[0]", "is null")]
    [InlineData("POST", "decisions", """{"exclude":["lo"]}""", "exclude", "Did you mean 'low'?")]
    [InlineData("POST", "decisions", """{"context":{}}""", "context", "unknown")]
    [InlineData("POST", "outcomes", "{}", null, "must be a list")]
    [InlineData("POST", "outcomes", "", null, "The body is empty")]
    [InlineData("PUT", "advice", "{}", "total", "total or remaining")]
    [InlineData("PUT", "advice", """{"total":null}""", "total", "DELETE clears it")]
    [InlineData("PUT", "advice", """{"total":1,"remaining":1}""", "remaining", "only one")]
    [InlineData("PUT", "advice", """{"total":-1}""", "total", "negative")]
    public async Task Other_bad_bodies_name_their_field(string method, string route, string body, string? field, string cause)
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));

        (await service.SendAsync(method, $"{Shop.Path}/{route}", body)).Refused(422, field, cause);

        Assert.Single((await service.GetAsync($"{Shop.Path}/events")).Lines);
    }

    [Fact]
    public async Task A_decision_needs_no_body_and_no_particular_content_type()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        string?[] empty = [null, "", " \n", "{}", """{"id":null,"period":null,"exclude":null}"""];
        foreach (string? body in empty)
        {
            Assert.StartsWith("auto-", (await service.DecideAsync(body)).Text("id"), StringComparison.Ordinal);
        }

        foreach (string? type in new[] { null, "application/x-www-form-urlencoded", "text/plain; charset=ISO-8859-1" })
        {
            var body = new ByteArrayContent([.. "\uFEFF{\"id\":\"mine\"}"u8]);
            body.Headers.ContentType = type is null ? null : MediaTypeHeaderValue.Parse(type);
            Assert.Equal("mine", (await service.SendAsync("POST", $"{Shop.Path}/decisions", body)).Text("id"));
        }
    }

    [Fact]
    public async Task Bytes_that_are_not_text_are_refused()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        var latin = new ByteArrayContent(Encoding.Latin1.GetBytes("""{"exclude":["é"]}"""));
        var zipped = new ByteArrayContent([0x1F, 0x8B]) { Headers = { ContentEncoding = { "gzip" } } };

        (await service.SendAsync("POST", $"{Shop.Path}/decisions", latin)).Refused(400, null, "UTF-8");
        (await service.SendAsync("POST", $"{Shop.Path}/decisions", zipped)).Refused(415, null, "compressed");
    }

    [Fact]
    public async Task Yaml_that_curl_has_joined_into_one_line_is_told_how_to_be_sent()
    {
        await using var service = await Service.StartAsync();
        static StringContent AsCurlSends(string text) => new(text, Encoding.UTF8, "application/x-www-form-urlencoded");

        (await service.SendAsync("PUT", Shop.Path, AsCurlSends(Shop.Campaign().Replace("\n", "")))).Refused(
            422, null, "--data-binary");
        (await service.SendAsync("PUT", Shop.Path, AsCurlSends(Shop.Campaign()))).Succeeded();
    }

    [Fact]
    public async Task Amounts_add_exactly()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        for (int request = 0; request < 10; request++)
        {
            await service.RecordAsync(
                (await service.DecideAsync()).Text("id"), """{ "reward": 1e-1, "used": { "stock": 0.1 } }""");
        }

        Assert.Equal([1, 1], new[] { "reward", "budgets.stock.used" }.Select((await service.StatusAsync()).Number));
    }
}
