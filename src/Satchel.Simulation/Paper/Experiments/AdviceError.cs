using Satchel.Forecasting;

namespace Satchel.Simulation.Paper;

/// <summary>Figure 1: how far Algorithm 2's advice is from the true total, each time that it refits.</summary>
internal sealed class AdviceError
{
    public AdviceError(PaperSize size, IEnumerable<SampledInstance> instances)
    {
        int[] refits = [.. Enumerable.Range(1, int.Log2(size.Horizon)).Select(power => 1 << power)];
        ByInstance = [.. instances.Select(instance => Errors($"Group {instance.Number}", instance.Over(size.Horizon), refits))];
        Mean = new($"Mean of {ByInstance.Count} instances", ByInstance[0].X,
            [.. refits.Select((_, refit) => Measure.Of([.. ByInstance.Select(curve => curve.Y[refit].Mean)]))]);
    }

    /// <summary>|Q̂ - Q| as a percentage of Q, by period.</summary>
    public IReadOnlyList<Curve> ByInstance { get; }

    public Curve Mean { get; }

    public Claim Claim() => new(
        "Figure 1",
        "The error of the advice falls over time.",
        "instances have an error whose fitted trend falls",
        [.. ByInstance.Select(curve => curve.Exponent < 0)]);

    private static Curve Errors(string name, Scenario scenario, int[] refits)
    {
        var forecaster = new ArForecaster(ForecastContext.Of(scenario.Campaign, calendar: null));
        var advice = new Dictionary<int, double>();
        double seen = 0;
        for (int period = 1; period <= refits[^1]; period++)
        {
            advice[period] = seen + forecaster.Predict(period, scenario.Campaign.Periods).Mean;
            seen += scenario.Demand[period - 1];
            forecaster.Observe(scenario.Demand[period - 1]);
        }

        return Curve.Of(name, refits, period => new(100 * Math.Abs((advice[period] / scenario.TotalDemand) - 1)));
    }
}
