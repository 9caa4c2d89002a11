using MathNet.Numerics.Distributions;
using Satchel.Forecasting;
using Satchel.Forecasting.Auto;
using static Satchel.Tests.Forecasting.Demands;

namespace Satchel.Tests.Forecasting;

/// <summary>Seasons of the month, clock changes, closed hours and small counts.</summary>
public sealed class CalendarTests
{
    private static readonly DateTime Monday = new(2027, 1, 4);

    private static readonly Dictionary<string, Func<DateTime, double>> Months = new()
    {
        ["last three days"] = day => day.AddDays(3).Month != day.Month ? 550 : 100,
        ["first and fifteenth"] = day => day.Day is 1 or 15 ? 300 : 100,
        ["fading from pay day"] = day => 200 - (5 * day.Day),
        ["last working day"] = day => IsWeekend(day) ? 0
            : day.AddDays(day.DayOfWeek == DayOfWeek.Friday ? 3 : 1).Month != day.Month ? 600 : 100,
    };

    public static TheoryData<string> MonthShapes => [.. Months.Keys];

    [Theory, MemberData(nameof(MonthShapes))]
    public void Each_day_of_the_month_gets_its_own_demand(string shape)
    {
        double Mean(int day) => Months[shape](Monday.AddDays(day));
        var auto = Dated(Counts(400, Mean), "1d", Monday);

        Assert.True(auto.Seasons.HasMonth);
        Assert.All(
            Enumerable.Range(1, 120),
            day => Assert.Equal(Mean(399 + day), auto.Predict(day, day).Mean, 5 + (0.12 * Mean(399 + day))));
        auto.Predict(1, 120).IsNear(Total(400, 120, Mean), 0.03);
    }

    [Fact]
    public void Hours_have_the_end_of_the_month_too()
    {
        double Mean(int hour) => Shop(hour) * Months["last three days"](Monday.AddHours(hour)) / 100;
        const int Past = (24 * 110) + 7;

        Dated(Counts(Past, Mean), "1h", Monday).Predict(1, 240).IsNear(Total(Past, 240, Mean), 0.05);
    }

    [Fact]
    public void Noise_drift_and_one_burst_are_no_season_of_the_month() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var (random, level) = (new Random(seed), 0.0);
        double Mean(int day) => (day == 40 ? 900 : 100) * Math.Exp(level = (0.8 * level) + Normal.Sample(random, 0, 0.15));
        double[] means = [.. Enumerable.Range(0, 60 + (10 * seed)).Select(Mean)];

        Assert.False(Dated(Counts(means.Length, day => means[day], seed), "1d", Monday).Seasons.HasMonth);
    });

    [Theory]
    [InlineData("2027-03-01", 20, 0)] // The change is ahead,
    [InlineData("2027-03-01", 20, 240)] // has been observed,
    [InlineData("2027-03-01", 30, 0)] // or is in the history.
    [InlineData("2027-10-04", 20, 0)]
    [InlineData("2027-10-04", 20, 240)]
    [InlineData("2027-10-04", 30, 0)]
    public void An_hourly_shape_follows_the_local_clock(string monday, int days, int observed)
    {
        var start = DateTime.Parse(monday, System.Globalization.CultureInfo.InvariantCulture);
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        var utc = TimeZoneInfo.ConvertTimeToUtc(start, zone);
        double Mean(int hour) => TimeZoneInfo.ConvertTimeFromUtc(utc.AddHours(hour), zone).Hour is 2 or 9 ? 500 : 100;
        double?[] demand = [.. Enumerable.Range(0, (24 * days) + observed).Select(hour => (double?)Mean(hour))];
        var auto = Dated(demand[..(24 * days)], "1h", start, "Europe/Berlin").After(demand[(24 * days)..]);

        Assert.All(
            Enumerable.Range(1, 300), i => auto.Predict(observed + i, observed + i).IsNear(Mean(demand.Length + i - 1), 0.05));
        auto.Predict(observed + 1, observed + 300).IsNear(Total(demand.Length, 300, Mean), 0.002);
    }

    [Theory]
    [InlineData(1, true, 0)]
    [InlineData(2, true, 0)]
    [InlineData(4, true, 0)]
    [InlineData(4, false, 0)]
    [InlineData(1, true, 4)]
    public void A_campaign_that_reports_only_its_open_hours_spends_its_budget(int weeks, bool hasClock, int weeksKnown)
    {
        // Nothing foretells the first weekend, so a single week with no history ends on its Friday.
        int periods = weeks + weeksKnown == 1 ? 113 : 168 * weeks;
        var spec = new CampaignSpec("desk", periods, [("usd", 20)], [new("call", 1, [("usd", 0.05m)])])
        {
            Decide = DecideMode.Split,
            PeriodLength = PeriodLength.Parse("1h"),
            Start = hasClock ? Monday : null,
            Demand = new() { History = Counts(168 * weeksKnown, Office) },
        };
        var start = new DateTimeOffset(Monday, TimeSpan.Zero);
        var campaign = new Campaign(spec, start);
        decimal usedByHalf = 0;
        foreach (int hour in Enumerable.Range(0, spec.Periods).Where(hour => Office(hour) > 0))
        {
            var decision = campaign.Decide(start.AddHours(hour), hour + 1);
            decimal wanted = (decimal)(60 * decision.Shares!.GetValueOrDefault("call"));
            decimal calls = Math.Floor(Math.Min(wanted, decision.Allowance["usd"] / 0.05m));
            ArmOutcome[] arms = calls > 0 ? [new("call", (double)calls, calls, [("usd", 0.05m * calls)])] : [];
            campaign.Record(start.AddHours(hour + 0.9), decision.Id, new() { Demand = 60, Arms = arms });
            usedByHalf += hour < spec.Periods / 2 ? 0.05m * calls : 0;
        }

        var status = campaign.Status(start.AddHours(spec.Periods));
        Assert.InRange(status.Budgets[0].Used, 19, 20);
        Assert.InRange(usedByHalf, 4, 15);
        status.TotalDemand.IsNear(60 * 40 * weeks, 0.02);
    }

    [Fact]
    public void Reports_that_are_lost_by_chance_or_in_one_outage_close_nothing() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var random = new Random(seed);
        var reports = Enumerable.Range(0, 100 + (30 * seed))
            .Select(hour => hour is > 30 and < 60 || random.NextDouble() < 0.02 * seed ? null : (double?)50).ToList();

        Dated([], "1h", Monday).After(reports).Predict(reports.Count + 1, reports.Count + 168).IsNear(50 * 168, 0.02);
    });

    [Fact]
    public void Hours_that_open_are_no_longer_closed()
    {
        var auto = Dated([], "1h", Monday).After(Enumerable.Range(0, 336).Select(hour => Office(hour) > 0 ? 60 : (double?)null));
        Assert.True(auto.IsClosed(336 + 18));

        auto.After(Enumerable.Repeat<double?>(60, 168));

        Assert.False(auto.IsClosed(504 + 18));
    }

    [Theory]
    [InlineData(0.03, 30)]
    [InlineData(0.2, 7)]
    [InlineData(1, 1)]
    [InlineData(3, 2)]
    public void The_interval_of_a_small_count_is_whole_and_holds_it_four_times_in_five(double rate, int periods)
    {
        var said = Enumerable.Range(0, 20)
            .Select(seed => Auto(Counts(365, _ => rate, seed), periods, "1d").Predict(1, periods)).ToList();
        double Holds(Forecast forecast) =>
            Poisson.CDF(rate * periods, forecast.High) - (forecast.Low > 0 ? Poisson.CDF(rate * periods, forecast.Low - 1) : 0);

        Assert.All(said, forecast => Assert.True(double.IsInteger(forecast.Low) && double.IsInteger(forecast.High)));
        Assert.InRange(said.Average(Holds), 0.8, 0.98);
    }

    [Fact]
    public void Rare_amounts_may_not_come_at_all_and_steady_ones_are_sure()
    {
        var rare = Auto(Counts(365, _ => 0.03).Select(sales => 49.99 * sales), 30, "1d").Predict(1, 30);
        var steady = Auto(Enumerable.Repeat<double?>(1, 365), 30, "1d").Predict(1, 30);

        Assert.True(rare.Low < 5 && rare.High > 80, rare.ToString());
        Assert.True(steady.Low > 29 && steady.High < 31, steady.ToString());
    }

    private static bool IsWeekend(DateTime day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private static AutoForecaster Dated(double?[] history, string length, DateTime start, string zone = "UTC") =>
        new(DatedContext(new() { History = history }, length, start, zone));
}
