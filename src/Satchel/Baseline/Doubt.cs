namespace Satchel.Baseline;

/// <summary>One way in which what is believed of the baseline may be wrong. The default is none.</summary>
/// <param name="Errors">By entry, in standard errors.</param>
/// <param name="LogOdds">By entry, what drift may have added.</param>
/// <param name="Timing">From -0.5 to 0.5: whether the worse or the better spell held in the gap between two.</param>
/// <param name="Tide">The part by which the tide was stronger.</param>
internal readonly record struct Doubt(double[]? Errors, double[]? LogOdds, double Timing, double Tide)
{
    public Doubt Reversed() => new(Negated(Errors), Negated(LogOdds), -Timing, -Tide);

    private static double[]? Negated(double[]? values) => values?.Select(value => -value).ToArray();
}
