namespace Satchel.Forecasting.Auto;

/// <summary>The yearly season, learnt from whole days, or longer periods, with the short cycle taken out.</summary>
/// <param name="Fit">The fit, to be tested.</param>
/// <param name="Length">The periods in a year.</param>
/// <param name="Profile">The season to use if it passes.</param>
internal sealed record YearFit(ProfileFit Fit, double Length, Profile Profile)
{
    private const double DaysInYear = 365.2425;

    /// <summary>The share of a single year's shape that is expected again, if the year ended where it began.</summary>
    private const double SingleYearShare = 0.7;

    /// <summary>A year whose ends differ by this share is as likely to show growth or decline as a season.</summary>
    private const double TellingGap = 0.2;

    /// <summary>Null where there is less than a year, or the short cycle already covers it.</summary>
    public static YearFit? Of(double[] demand, Profile cycle, double? day)
    {
        // Fifty-two weeks count as a year.
        if (day * DaysInYear is not { } year || year < 2 * cycle.Length
            || demand.Length < 0.99 * year || Series.Known(demand) < year / 2)
        {
            return null;
        }

        int block = (int)Math.Max(1, Math.Round(year / DaysInYear));
        double[] blocks = Blocks(demand, block, cycle);
        var fit = new ProfileFit(blocks, year / block, Profile.Flat);
        double share = double.Lerp(FirstYearShare(blocks, year / block), 1, Math.Clamp(fit.Cycles - 1, 0, 1));
        return share > 0.05 ? new YearFit(fit, year, new Profile(Refined(fit, blocks, year / block).Shape(share), year)) : null;
    }

    /// <summary>
    /// A trend as smooth as a year leaves shifts of level in the shape. Once the shape is roughly known, a closer trend can take
    /// them out, as in STL (Cleveland and others, 1990).
    /// </summary>
    private static ProfileFit Refined(ProfileFit fit, double[] blocks, double year)
    {
        if (fit.IsUnproven)
        {
            return fit;
        }

        var rough = new Profile(fit.Shape(), year);
        double[] adjusted = [.. blocks.Select((demand, t) => demand / rough.Mean(t - blocks.Length, 1))];
        return new ProfileFit(blocks, year, Profile.Flat, Trend.Of(adjusted, (int)(year / 2) | 1));
    }

    private static double[] Blocks(double[] demand, int block, Profile cycle)
    {
        double[] blocks = new double[demand.Length / block];
        for (int i = 0; i < blocks.Length; i++)
        {
            int from = (i - blocks.Length) * block;
            double usual = cycle.Mean(from, block);
            double mean = Series.Mean(demand.AsSpan(demand.Length + from, block));
            blocks[i] = usual > LevelTracker.LeastExposure ? mean / usual : double.NaN;
        }

        return blocks;
    }

    private static double FirstYearShare(double[] blocks, double year)
    {
        int ends = (int)Math.Min(Math.Max(blocks.Length - year, Math.Ceiling(year / 16)), blocks.Length / 2);
        double gap = Math.Log(Series.Mean(blocks.AsSpan(^ends)) / Series.Mean(blocks.AsSpan(0, ends))) / TellingGap;
        return double.IsFinite(gap) ? SingleYearShare / (1 + (gap * gap)) : 0;
    }
}
