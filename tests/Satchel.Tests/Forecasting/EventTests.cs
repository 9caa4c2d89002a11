using System.Text.Json;
using Satchel.Forecasting;
using Satchel.Tests.Campaigns;
using static Satchel.Tests.Forecasting.Demands;

namespace Satchel.Tests.Forecasting;

/// <summary>Usual demand is 100 a day, and the history begins on Monday, 4 January 2027.</summary>
public sealed class EventTests
{
    private static readonly DateTime Monday = new(2027, 1, 4);

    [Theory]
    [InlineData("auto")]
    [InlineData("mean")]
    [InlineData("ar")]
    public void An_event_ahead_multiplies_its_periods_and_no_others(string method)
    {
        var forecaster = With(Steady(56), [new("sale", 5, 7) { Times = 3 }], method: method);

        forecaster.Predict(1, 4).IsNear(400, 0.01);
        forecaster.Predict(7, 8).IsNear(400, 0.01);
        forecaster.Predict(1, 30).IsNear(3600, 0.01);
        Assert.InRange(forecaster.Predict(5, 7).High, 1100, 1500);
    }

    [Fact]
    public void An_event_is_revised_as_it_unfolds_and_leaves_no_trace()
    {
        var forecaster = With(Steady(56), [new("sale", 1, 6) { Times = 2 }]).After([500, 500]);
        forecaster.Predict(3, 6).IsNear(2000, 0.05);

        forecaster.After([500, 500, 500, 500]).Predict(7, 16).IsNear(1000, 0.01);
    }

    [Fact]
    public void One_in_the_history_is_kept_out_of_the_level_and_sizes_the_next_of_its_name()
    {
        var history = Counts(84, day => day >= 77 ? 400 : 100);
        var forecaster = With(
            history, [new("Sale", Monday.AddDays(77), Monday.AddDays(83)), new("sale", 21, 22), new("other", 25, 25)]);

        forecaster.Predict(1, 20).IsNear(2000, 0.04);
        forecaster.Predict(21, 22).IsNear(800, 0.08);
        forecaster.Predict(25, 25).IsNear(100, 0.04);
    }

    [Fact]
    public void Events_that_overlap_multiply_and_a_size_of_0_is_closed()
    {
        var forecaster = With(
            Steady(56), [new("a", 1, 4) { Times = 2 }, new("b", 4, 5) { Times = 3 }, new("shut", 6, 6) { Times = 0 }]);

        Assert.Equal(
            [200, 200, 200, 600, 300, 0, 100],
            Enumerable.Range(1, 7).Select(day => Math.Round(forecaster.Predict(day, day).Mean)));
    }

    [Fact]
    public void An_event_counts_by_the_part_of_a_period_that_it_covers()
    {
        // The last day of one week and the first two of the next.
        var forecaster = With(Steady(8), [new("sale", Monday.AddDays(62), Monday.AddDays(64)) { Times = 8 }], length: "1w");

        forecaster.Predict(1, 1).IsNear(200, 0.01);
        forecaster.Predict(2, 2).IsNear(300, 0.01);
    }

    [Fact]
    public void A_launch_with_no_history_tells_the_usual_demand_by_its_given_size() =>
        With([], [new("launch", 1, 3) { Times = 4 }]).After([400, 400, 400]).Predict(4, 13).IsNear(1000, 0.02);

    [Fact]
    public void An_event_every_week_is_not_a_closed_day()
    {
        DemandEvent[] fridays = [.. Enumerable.Sequence(5, 40, 7).Select(day => new DemandEvent("market", day, day))];
        var forecaster = With(Steady(56), fridays)
            .After(Enumerable.Range(0, 28).Select(day => day % 7 == 4 ? 300 : (double?)100));

        forecaster.Predict(29, 35).IsNear(900, 0.02);
    }

    [Fact]
    public void A_holiday_that_moves_is_learnt_by_its_name()
    {
        // Good Friday is 26 March 2027 and 14 April 2028. The history ends on 31 March 2028.
        int friday = (new DateTime(2027, 3, 26) - Monday).Days, days = (new DateTime(2028, 4, 1) - Monday).Days;
        var forecaster = With([.. Steady(days).Select((demand, day) => day == friday ? 10 : demand)], [], holidays: "de");

        Assert.InRange(forecaster.Predict(14, 14).Mean, 10, 35);
        forecaster.Predict(1, 13).IsNear(1300, 0.01);
    }

    [Fact]
    public void A_holiday_not_seen_before_is_like_the_others_on_its_day_off()
    {
        // The 4th of July 2027 is a Sunday, so Monday the 5th is off. The history ends on 30 June.
        string[] off = ["01-18", "02-15", "05-31", "06-18", "06-19"];
        var history = Steady(178).Select((demand, day) => off.Contains($"{Monday.AddDays(day):MM-dd}") ? 40 : demand);

        Assert.InRange(With([.. history], [], holidays: "US").Predict(5, 5).Mean, 40, 50);
    }

    [Fact]
    public void Every_country_has_holidays_in_any_year() => Assert.All(Holidays.Countries, country =>
    {
        Assert.InRange(Holidays.Of(country, 2027, 2027).Count(), 4, 30);
        Assert.DoesNotContain(Holidays.Of(country, 1900, 1900).Concat(Holidays.Of(country, 3030, 3030)), day => day.Name is "");
    });

    [Fact]
    public void Events_and_holidays_are_stored_in_format_2_and_read_back()
    {
        const string Json = """
            {"holidays":"GB","events":[{"name":"a","from":"2027-01-05","to":"2027-01-06","times":3},{"name":"b","from":-3,"to":0},
            {"name":"c","from":"2027-01-05T18:00:00","to":"2027-01-06T00:00:00Z"}]}
            """;
        var demand = JsonSerializer.Deserialize<DemandSpec>(Json)!;
        var log = new List<CampaignEvent>();
        _ = new Campaign(Play.Shop().Hourly() with { Demand = demand }, Play.Noon, new() { OnEvent = log.Add });

        Assert.Equal(Json.ReplaceLineEndings(""), JsonSerializer.Serialize(demand));
        Assert.Equal((2, demand), (log[0].Format, Campaign.Replay([CampaignEvent.Parse(log[0].ToJson())]).Spec.Demand));
    }

    [Theory]
    [InlineData("""{"holidays":"XX"}""", "must be one of")]
    [InlineData("""{"holidays":"US"}""", "need periods that have dates")]
    [InlineData("""{"events":[{"name":"a","from":"2027-01-05"}]}""", "the periods have none")]
    [InlineData("""{"events":[{"name":"a","from":5,"to":4}]}""", "must end after it begins")]
    [InlineData("""{"events":[{"name":"a","from":5,"to":"2027-01-05"}]}""", "a period number, as from is")]
    [InlineData("""{"events":[{"name":"a","from":5,"times":-1}]}""", "cannot be negative")]
    [InlineData("""{"events":[{"name":"a","from":5},{"name":"a","from":5,"times":2}]}""", "listed twice")]
    public void What_cannot_be_placed_is_refused(string demand, string cause)
    {
        var error = Record.Exception(
            () => new Campaign(Play.Shop() with { Demand = JsonSerializer.Deserialize<DemandSpec>(demand)! }, Play.Noon));

        Assert.Contains(cause, error?.Message);
    }

    private static double?[] Steady(int periods) => [.. Enumerable.Repeat<double?>(100, periods)];

    private static IForecaster With(
        double?[] history, DemandEvent[] events, string? holidays = null, string length = "1d", string method = "auto") =>
        ForecasterCatalog.Create(
            method, DatedContext(new() { History = history, Events = events, Holidays = holidays }, length, Monday));
}
