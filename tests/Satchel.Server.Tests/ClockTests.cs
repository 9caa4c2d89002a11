using System.Globalization;

namespace Satchel.Server.Tests;

public sealed class ClockTests
{
    [Theory]
    [InlineData("1d", "2027-03-27", "2027-03-28T21:59:59Z", 2)]
    [InlineData("1d", "2027-03-27", "2027-03-28T22:00:00Z", 3)]
    [InlineData("1d", "2027-10-30", "2027-10-31T22:30:00Z", 2)]
    [InlineData("1h", "2027-10-31", "2027-10-31T01:30:00Z", 4)]
    [InlineData("1mo", "2027-01-31", "2027-03-30T12:00:00Z", 2)]
    [InlineData("1mo", "2027-01-31", "2027-03-30T22:00:00Z", 3)]
    [InlineData("1d", "2027-06-01", "2027-05-31T21:00:00Z", 0)]
    public async Task Periods_follow_the_local_calendar(string length, string start, string now, int period)
    {
        await using var service = await Service.WithAsync(
            Shop.Campaign(more: $"periodLength: {length}\nstart: {start}\ntimezone: Europe/Berlin"));

        service.Clock.Now = DateTimeOffset.Parse(now, CultureInfo.InvariantCulture);

        Assert.Equal(period, (await service.DecideAsync()).Number("period"));
    }

    [Fact]
    public async Task Decisions_expire_while_the_server_is_down_and_a_late_outcome_still_counts()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request", more: "feedback: { missing: spent }"));
        var decision = await service.DecideAsync();
        Assert.Equal(service.Clock.Now.AddMinutes(30), decision["expiresAt"].GetDateTimeOffset());

        await service.RestartAsync(meanwhile: () => service.Clock.Now += TimeSpan.FromDays(3));

        string[] paths = ["expired", "budgets.stock.held", "budgets.stock.used"];
        Assert.Equal([1, 0, 1], paths.Select((await service.StatusAsync()).Number));
        Assert.Equal("late", (await service.RecordAsync(decision.Text("id"), """{ "reward": 0 }""")).Text("flags.0"));
        Assert.Equal([0, 0, 0], paths.Select((await service.StatusAsync()).Number));
    }
}
