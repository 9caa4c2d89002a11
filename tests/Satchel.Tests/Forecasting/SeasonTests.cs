using Satchel.Forecasting.Auto;
using static Satchel.Tests.Forecasting.Demands;

namespace Satchel.Tests.Forecasting;

public sealed class SeasonTests
{
    [Theory]
    [InlineData("1h")]
    [InlineData(null)]
    public void Days_and_weeks_are_found_together(string? length)
    {
        var auto = Auto(Counts(700, Shop), 200, length);

        Assert.Equal([24, 168], auto.Seasons.Found);
        Assert.Equal(168, auto.Seasons.Main);
        auto.Predict(1, 200).IsNear(Total(700, 200, Shop), 0.02);
        auto.Predict(93, 104).IsNear(Total(792, 12, Shop), 0.06);
    }

    [Theory]
    [InlineData(5, null)]
    [InlineData(12, null)]
    [InlineData(13, "1d")]
    [InlineData(60, "1m")]
    public void A_season_that_no_calendar_suggests_is_found_from_the_data(int season, string? length)
    {
        var history = Counts(8 * season, t => 200 + (100 * Math.Sin(Math.Tau * t / season)));

        Assert.Equal([season], Auto(history, 10, length).Seasons.Found);
    }

    [Theory]
    [InlineData("1d", 1, 365)]
    [InlineData(null, 1, 365)]
    [InlineData("1w", 7, 52)]
    [InlineData("1mo", 30.436875, 12)]
    public void A_year_is_found_beside_growth(string? length, double days, int year)
    {
        double Mean(int t) =>
            1000 * Math.Pow(1.1, t * days / 365) * (1 + (0.4 * Math.Sin(Math.Tau * t * days / 365.2425)))
            * (days == 1 && t % 7 > 4 ? 0.6 : 1);

        var auto = Auto(Counts(3 * year, Mean), year / 4, length);

        Assert.Equal(year, auto.Seasons.Found[^1]);
        auto.Predict(1, year / 4).IsNear(Total(3 * year, year / 4, Mean), 0.06);
    }

    [Fact]
    public void A_collapse_in_the_only_year_is_not_expected_again()
    {
        var auto = Auto(Counts(370, day => day < 70 ? 5000 : 1000), 120, "1d");

        auto.Predict(1, 60).IsNear(60_000, 0.1);
        auto.Predict(70, 120).IsNear(51_000, 0.1);
    }

    [Fact]
    public void Noise_and_drift_seldom_pass_for_a_season()
    {
        int fooled = Enumerable.Range(0, 200).Count(seed =>
        {
            var random = new Random(seed);
            double level = 1000;
            double? Next(int _) => (level += seed % 2 * random.Next(-20, 21)) + random.Next(50);
            double?[] history = [.. Enumerable.Range(0, 200).Select(Next)];
            return Auto(history, 30, "1d").Seasons.Found.Count > 0;
        });

        Assert.InRange(fooled, 0, 8);
    }

    [Fact]
    public void A_given_season_is_used_at_once_and_a_season_of_1_turns_seasons_off()
    {
        var told = Auto([10, 10, 200, 10, 10, 200], 3, demand: new() { Season = 3 });
        var flat = Auto(Counts(700, Shop), 200, "1h", new() { Season = 1 });

        told.Predict(3, 3).IsNear(200, 0.02);
        Assert.Empty(flat.Seasons.Found);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(20_000)]
    public void The_season_keeps_its_phase_across_a_gap(int gap)
    {
        var auto = Auto([.. Counts(672, Office), .. new double?[gap]], 168, "1h");

        Assert.All(
            Enumerable.Range(0, 168),
            hour => Assert.Equal(Office(672 + gap + hour), auto.Predict(hour + 1, hour + 1).Mean, tolerance: 15));
    }

    [Theory]
    [InlineData("1h")]
    [InlineData(null)]
    public void A_campaign_with_no_history_learns_its_seasons(string? length)
    {
        var auto = Auto([], 1000, length).After(Counts(500, Office));

        Assert.Equal(168, auto.Seasons.Main);
        auto.Predict(501, 1000).IsNear(Total(500, 500, Office), 0.05);
    }

    [Fact]
    public void Under_a_hundredth_of_the_week_is_left_after_its_last_open_hour()
    {
        var auto = Auto(Counts(336, hour => Office(hour) / 10), 168, "1h");

        Assert.InRange(auto.Predict((4 * 24) + 18, 168).Mean, 0, 2.4);
    }

    [Fact]
    public void A_profile_averages_any_run_as_a_loop_over_it_does()
    {
        double[] shape = [1, 0, 3, 4];
        var profile = new Profile(shape, 4);

        foreach (var (from, periods) in new[] { (0, 1), (-7, 3), (2, 9), (10_000_001, 6) })
        {
            Assert.Equal(Enumerable.Range(from, periods).Average(t => shape[t & 3] / 2), profile.Mean(from, periods), 1e-9);
        }
    }

    [Fact]
    public void Autocorrelations_match_their_definition()
    {
        double[] series = [.. Counts(100, Shop).Select(count => count.Value)];
        double mean = series.Average();
        double Covariance(int lag) => series.Zip(series.Skip(lag), (a, b) => (a - mean) * (b - mean)).Average();

        double[] correlations = Autocorrelation.Of(series);

        Assert.All(Enumerable.Range(0, 76), lag => Assert.Equal(Covariance(lag) / Covariance(0), correlations[lag], 1e-10));
    }
}
