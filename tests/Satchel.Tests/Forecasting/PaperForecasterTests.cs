using MathNet.Numerics;
using Satchel.Forecasting;
using static Satchel.Tests.Forecasting.Demands;

namespace Satchel.Tests.Forecasting;

/// <summary>The <c>mean</c> and <c>ar</c> forecasters, against sums by hand and Math.NET's least squares.</summary>
public sealed class PaperForecasterTests
{
    [Fact]
    public void Mean_starts_from_the_history_then_the_guess_then_half_the_peak()
    {
        var keys = new DemandSpec { Expected = 70, Max = 18 };

        Assert.Equal(30, new MeanForecaster(Context([2, null, 4], 10, demand: keys)).Predict(1, 10).Mean, 1e-12);
        Assert.Equal(70, new MeanForecaster(Context([], 10, demand: keys)).Predict(1, 10).Mean, 1e-12);
        Assert.Equal(90, new MeanForecaster(Context([], 10, demand: keys with { Expected = null })).Predict(1, 10).Mean, 1e-12);
    }

    [Fact]
    public void Mean_then_uses_the_campaign_s_own_periods_alone()
    {
        var forecast = new MeanForecaster(Context([1000], 10)).After([8, null, 10, 12]).Predict(5, 10);

        // Six periods of variance 4, and a mean from three: 6·4 + 6²·4/3 = 72.
        Assert.Equal(60, forecast.Mean, 1e-12);
        Assert.Equal(60 + (1.28155 * Math.Sqrt(72)), forecast.High, 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(31)]
    public void Ar_iterates_the_least_squares_line(int seen)
    {
        var demand = Counts(40 + seen, Shop);
        double[] all = [.. demand.Select(count => count.Value)];
        var (alpha, beta) = Fit.Line(all[..^1], all[1..]);
        double level = alpha / (1 - beta), left = 100 - seen;

        var forecast = new ArForecaster(Context(demand[..40], 100)).After(demand[40..]).Predict(seen + 1, 100);

        forecast.IsNear((left * level) + ((all[^1] - level) * beta * (1 - Math.Pow(beta, left)) / (1 - beta)), 1e-9);
    }

    [Fact]
    public void Ar_keeps_its_predicted_total_between_refits()
    {
        var demand = Counts(54, Shop);
        var ar = new ArForecaster(Context(demand[..40], 100)).After(demand[40..47]);
        double total = ar.Predict(8, 100).Mean;

        ar.After(demand[47..]).Predict(15, 100).IsNear(total - demand[47..].Sum().Value, 1e-9);
    }

    [Fact]
    public void Ar_is_the_mean_until_it_has_three_pairs()
    {
        var context = Context([1, 2, null, 4, 9], 10);

        Assert.Equal(new MeanForecaster(context).Predict(1, 10), new ArForecaster(context).Predict(1, 10));
    }

    [Fact]
    public void Ar_stays_under_the_peak_however_fast_demand_grows() =>
        Assert.Equal(200, new ArForecaster(Context([1, 2, 4, 8, 16], 10, demand: new() { Max = 20 })).Predict(1, 10).Mean, 0.5);
}
