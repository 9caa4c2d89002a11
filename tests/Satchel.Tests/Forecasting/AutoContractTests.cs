using CsCheck;
using Satchel.Forecasting;
using static Satchel.Tests.Forecasting.Demands;

namespace Satchel.Tests.Forecasting;

/// <summary>What a campaign relies on, whatever the demand.</summary>
public sealed class AutoContractTests
{
    private static readonly Gen<double?> Value = Gen.OneOf<double?>(null, 0, 1e-300, 1e-9, 0.5, 1, 7, 1000, 1e15);

    private static readonly Gen<double?[]> Stretches = Gen.Select(Value, Value, Gen.OneOf(1, 1, 2, 7, 24, 200))
        .Select((even, odd, length) => Enumerable.Range(0, length).Select(t => t % 2 == 0 ? even : odd))
        .Array[0, 8].Select(stretches => stretches.SelectMany(stretch => stretch).ToArray());

    private static readonly Gen<DemandSpec> Keys = Gen.Select(
        Gen.OneOf<int?>(null, null, 1, 2, 7, 168, 1_000_000),
        Gen.OneOf<double?>(null, null, 1e-300, 100, 1e15),
        Gen.OneOf<double?>(null, 1e-300, 1e15),
        (season, expected, max) => new DemandSpec { Season = season, Expected = expected, Max = max });

    private static readonly Gen<string?> Length =
        Gen.OneOf<string?>(null, "1s", "7m", "1h", "12h", "1d", "3d", "1w", "1mo", "6mo", "120mo");

    [Fact]
    public void Every_forecast_is_finite_ordered_and_not_negative() => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var cases = Gen.Select(Stretches, Stretches, Keys, Length, Gen.OneOf(1, 500, Limits.Periods - 2000));
        var (history, demands, keys, length, more) = cases.Generate(new PCG(1, (uint)seed), null, out _);
        int periods = demands.Length + more;
        var auto = Auto(history, periods, length, keys);
        for (int seen = 0; seen <= demands.Length; seen++)
        {
            IsSound(auto.Predict(seen + 1, seen + 1));
            IsSound(auto.Predict(seen + 1, periods));
            IsSound(auto.Predict(periods, periods));
            auto.Observe(demands.ElementAtOrDefault(seen));
        }
    });

    [Fact]
    public void Asking_changes_no_later_answer()
    {
        var demand = Counts(900, Shop);
        var asked = Auto(demand[..50], 1000, "1h");
        for (int seen = 50; seen < 900; seen++)
        {
            asked.Predict(seen - 49, 1000);
            asked.Observe(demand[seen]);
        }

        Assert.Equal(Auto(demand[..50], 1000, "1h").After(demand[50..]).Predict(851, 1000), asked.Predict(851, 1000));
    }

    [Fact]
    public void The_unit_of_demand_does_not_matter()
    {
        var history = Counts(700, Shop);

        var scaled = Auto(history.Select(count => count * 1e6), 200, "1h").Predict(1, 200);

        scaled.IsNear(1e6 * Auto(history, 200, "1h").Predict(1, 200).Mean, 1e-9);
    }

    [Fact]
    public void Predicting_allocates_nothing()
    {
        var auto = Auto(Counts(700, Shop), Limits.Periods, "1h");
        auto.Observe(100);
        auto.Predict(2, 2);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int period = 2; period < 100; period++)
        {
            auto.Observe(100);
            auto.Predict(period + 1, Limits.Periods);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static void IsSound(Forecast forecast) => Assert.True(
        0 <= forecast.Low && forecast.Low <= forecast.Mean && forecast.Mean <= forecast.High && double.IsFinite(forecast.High),
        forecast.ToString());
}
