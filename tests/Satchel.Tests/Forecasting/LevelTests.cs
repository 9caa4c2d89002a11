using MathNet.Numerics.Distributions;
using static Satchel.Tests.Forecasting.Demands;

namespace Satchel.Tests.Forecasting;

public sealed class LevelTests
{
    [Theory]
    [InlineData(1, "1d")]
    [InlineData(2, null)]
    [InlineData(30, "1h")]
    [InlineData(1000, "1h")]
    [InlineData(1000, null)]
    public void Constant_demand_goes_on(int history, string? length) =>
        Auto(Enumerable.Repeat<double?>(42, history), 500, length).Predict(1, 500).IsNear(21_000, 1e-6);

    [Fact]
    public void A_trend_goes_on_for_a_while_but_not_for_ever()
    {
        var auto = Auto(Counts(100, day => 5000 + (50 * day)), 100_000, "1d");

        Assert.InRange(auto.Predict(10, 10).Mean, 10_200, 10_600);
        Assert.InRange(auto.Predict(100_000, 100_000).Mean, 10_200, 13_000);
    }

    [Fact]
    public void A_burst_on_the_last_day_is_shrugged_off()
    {
        var auto = Auto([.. Counts(100, _ => 1000), 10_000], 30, "1d");

        Assert.InRange(auto.Predict(1, 30).Mean, 30_000, 35_000);
    }

    [Fact]
    public void The_total_includes_the_usual_mass_of_bursts()
    {
        var random = new Random(1);
        double?[] history = [.. Counts(400, _ => 1000).Select(count => count * (random.Next(20) == 0 ? 10 : 1))];

        Auto(history, 200, "1d").Predict(1, 200).IsNear(200 * history.Average().Value, 0.1);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(25_000)]
    public void A_lasting_shift_is_followed_within_ten_days(double level)
    {
        var auto = Auto(Counts(200, _ => 5000), 70, "1d").After(Counts(10, _ => level));

        auto.Predict(11, 70).IsNear(60 * level, 0.25);
    }

    [Fact]
    public void Demand_that_comes_back_after_a_closure_is_followed()
    {
        var auto = Auto(Counts(200, day => day < 150 ? 1000 : 0), 70, "1d");
        Assert.InRange(auto.Predict(1, 30).Mean, 0, 6000);

        auto.After(Counts(10, _ => 1000)).Predict(11, 40).IsNear(30_000, 0.25);
    }

    [Fact]
    public void Intermittent_demand_is_forecast_at_its_rate()
    {
        double mean = Enumerable.Range(0, 40).Average(seed => Auto(Counts(300, _ => 0.1, seed), 100, "1d").Predict(1, 100).Mean);

        Assert.InRange(mean, 8.5, 11.5);
    }

    [Fact]
    public void Unknown_periods_are_not_zeros()
    {
        var random = new Random(1);
        var auto = Auto(Counts(700, Shop).Select(count => random.Next(3) == 0 ? null : count), 300, "1h").After(new double?[50]);

        auto.Predict(51, 300).IsNear(Total(750, 250, Shop), 0.04);
    }

    [Fact]
    public void A_first_guess_outlasts_a_quiet_night_and_fades_with_evidence()
    {
        static double Mean(int hour) => hour % 24 < 8 ? 0 : 150;
        var demand = Counts(720, Mean);
        var right = Auto([], 720, "1h", new() { Expected = 72_000 });
        var wrong = Auto([], 720, "1h", new() { Expected = 720_000 });

        right.Predict(1, 720).IsNear(72_000, 1e-9);
        right.After(demand[..8]).Predict(9, 720).IsNear(72_000, 0.15);
        wrong.After(demand[..168]).Predict(169, 720).IsNear(55_200, 0.05);
    }

    [Theory]
    [InlineData(0.03, 60)]
    [InlineData(0.01, 20)]
    [InlineData(0.03, 1)]
    public void The_interval_holds_a_drifting_total_about_four_times_in_five(double drift, int periods)
    {
        var random = new Random(1);
        int held = Enumerable.Range(0, 300).Count(_ =>
        {
            double level = 0;
            double?[] demand =
            [
                .. Enumerable.Range(0, 150 + periods)
                    .Select(_ => 1000 * Math.Exp((level += Normal.Sample(random, 0, drift)) + Normal.Sample(random, 0, 0.05))),
            ];
            var (_, low, high) = Auto(demand[..150], periods, "1d").Predict(1, periods);
            return demand[150..].Sum() is var total && low <= total && total <= high;
        });

        Assert.InRange(held / 300.0, 0.7, 0.9);
    }

    [Fact]
    public void The_next_hour_s_interval_holds_it_about_four_times_in_five()
    {
        var demand = Counts(1500, Shop);
        var auto = Auto(demand[..700], 800, "1h");
        int held = Enumerable.Range(1, 800).Count(period =>
        {
            var (_, low, high) = auto.Predict(period, period);
            auto.Observe(demand[699 + period]);
            return low <= demand[699 + period] && demand[699 + period] <= high;
        });

        Assert.InRange(held / 800.0, 0.7, 0.92);
    }
}
