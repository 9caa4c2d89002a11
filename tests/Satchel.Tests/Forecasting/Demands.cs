using MathNet.Numerics.Distributions;
using Satchel.Forecasting;
using Satchel.Forecasting.Auto;

namespace Satchel.Tests.Forecasting;

/// <summary>Made-up demand whose true means are known, and forecasters over it.</summary>
internal static class Demands
{
    /// <summary>Hours with a daily wave and quiet weekends.</summary>
    public static double Shop(int hour) => (100 + (80 * Math.Sin(Math.Tau * hour / 24))) * (hour / 24 % 7 < 5 ? 1 : 0.5);

    /// <summary>Hours that are closed at night and at weekends.</summary>
    public static double Office(int hour) => hour / 24 % 7 < 5 && hour % 24 is >= 9 and < 17 ? 60 : 0;

    public static double?[] Counts(int periods, Func<int, double> mean, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, periods).Select(t => (double?)(mean(t) > 0 ? Poisson.Sample(random, mean(t)) : 0))];
    }

    public static double Total(int from, int periods, Func<int, double> mean) => Enumerable.Range(from, periods).Sum(mean);

    public static ForecastContext Context(
        IEnumerable<double?> history, int periods, string? length = null, DemandSpec? demand = null) =>
        new(periods, (demand ?? new()) with { History = [.. history] }, length is null ? null : PeriodLength.Parse(length));

    /// <summary>A context whose history begins at a time, with a horizon of 2,000 periods.</summary>
    public static ForecastContext DatedContext(DemandSpec demand, string length, DateTime start, string zone = "UTC")
    {
        var period = PeriodLength.Parse(length);
        return new(2000, demand, period, PeriodDates.After(start, demand.History.Count, period, zone));
    }

    public static AutoForecaster Auto(
        IEnumerable<double?> history, int periods, string? length = null, DemandSpec? demand = null) =>
        new(Context(history, periods, length, demand));

    public static T After<T>(this T forecaster, IEnumerable<double?> demands)
        where T : IForecaster
    {
        foreach (double? demand in demands)
        {
            forecaster.Observe(demand);
        }

        return forecaster;
    }

    public static void IsNear(this Forecast forecast, double truth, double share) =>
        Assert.InRange(forecast.Mean, truth * (1 - share), truth * (1 + share));
}
