using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Satchel.Simulation.Paper;

/// <summary>A mean and its standard error.</summary>
internal readonly record struct Measure(double Mean, double StdErr = 0)
{
    public static Measure Of(IReadOnlyList<double> samples) =>
        new(samples.Average(), samples.Count > 1 ? samples.StandardDeviation() / Math.Sqrt(samples.Count) : 0);

    public Measure Over(double divisor) => new(Mean / divisor, StdErr / divisor);
}

/// <summary>What an experiment measured as one quantity varied.</summary>
internal sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<Measure> Y)
{
    /// <summary>The least-squares slope of ln y against ln x, so that y grows like x to this power.</summary>
    public double Exponent => Fit.Line([.. X.Select(x => Math.Log(x))], [.. Y.Select(y => Math.Log(y.Mean))]).B;

    public static Curve Of<T>(string name, IReadOnlyList<T> x, Func<T, Measure> y)
        where T : System.Numerics.INumber<T> => new(name, [.. x.Select(double.CreateChecked)], [.. x.Select(y)]);
}
