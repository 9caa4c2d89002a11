namespace Satchel.Learning;

/// <summary>
/// The cycles in which all arms may rise and fall together, such as the day and the week. A period's place in them is described
/// by its waves: a cosine and a sine for each of a cycle's first harmonics.
/// </summary>
internal sealed class Cycles
{
    public const int WavesPerCycle = 6;

    private const int Longest = 10_080;

    private (int Period, double[] Waves) _latest;

    public Cycles(PeriodLength? periodLength)
    {
        double[] lengths = periodLength switch
        {
            null => [24, 7],
            { Unit: TimeUnit.Month } => [12.0 / periodLength.Count],
            { Unit: TimeUnit.Week } => [52.0 / periodLength.Count],
            _ => [TimeSpan.FromDays(1) / periodLength.Duration, TimeSpan.FromDays(7) / periodLength.Duration],
        };
        Lengths = [.. from length in lengths where double.IsInteger(length) && length is >= 2 and <= Longest select (int)length];
        _latest = (0, new double[Lengths.Length * WavesPerCycle]);
        Nowhere = _latest.Waves;
    }

    /// <summary>In periods.</summary>
    public int[] Lengths { get; }

    /// <summary>The waves of a prior, which is taken to cover every part of each cycle.</summary>
    private double[] Nowhere { get; }

    /// <summary>The array is shared, and must not be changed.</summary>
    public double[] WavesAt(int period)
    {
        if (period > 0 && period != _latest.Period)
        {
            _latest = (period, new double[Nowhere.Length]);
            for (int cycle = 0; cycle < Lengths.Length; cycle++)
            {
                WriteWaves(Lengths[cycle], period, _latest.Waves.AsSpan(cycle * WavesPerCycle, WavesPerCycle));
            }
        }

        return period > 0 ? _latest.Waves : Nowhere;
    }

    public static void WriteWaves(int length, int period, Span<double> waves)
    {
        for (int harmonic = 1; 2 * harmonic <= Math.Min(WavesPerCycle, length); harmonic++)
        {
            (waves[(2 * harmonic) - 1], waves[(2 * harmonic) - 2]) = double.SinCosPi(2.0 * harmonic * (period % length) / length);
        }
    }
}
