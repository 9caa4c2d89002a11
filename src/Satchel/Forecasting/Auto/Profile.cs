namespace Satchel.Forecasting.Auto;

/// <summary>
/// A repeating shape with a mean of 1, which starts a cycle at time 0. Its mean over any run takes constant time.
/// </summary>
internal sealed class Profile
{
    private readonly double[] _cumulative;

    /// <param name="shape">The heights of equal slices of one cycle, on any scale.</param>
    /// <param name="length">The periods in a cycle. A year of days or weeks is not a whole number.</param>
    public Profile(ReadOnlySpan<double> shape, double length)
    {
        Length = length;
        _cumulative = new double[shape.Length + 1];
        double mean = Series.Mean(shape);
        for (int slice = 0; slice < shape.Length; slice++)
        {
            _cumulative[slice + 1] = _cumulative[slice] + (shape[slice] / mean);
        }
    }

    public static Profile Flat { get; } = new([1], 1);

    public double Length { get; }

    public bool IsFlat => _cumulative.Length == 2;

    /// <summary>The mean height over <paramref name="periods"/> periods from the time <paramref name="from"/>.</summary>
    public double Mean(double from, double periods)
    {
        if (IsFlat)
        {
            return 1;
        }

        double slices = (_cumulative.Length - 1) / Length;
        double start = from * slices;
        return Math.Max(0, Area(start + (periods * slices)) - Area(start)) / (periods * slices);
    }

    private double Area(double position)
    {
        int slices = _cumulative.Length - 1;
        double whole = Math.Floor(position / slices) * slices;
        int slice = Math.Clamp((int)(position - whole), 0, slices - 1);
        return whole + double.Lerp(_cumulative[slice], _cumulative[slice + 1], position - whole - slice);
    }
}
