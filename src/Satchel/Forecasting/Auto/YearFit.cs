namespace Satchel.Forecasting.Auto;

/// <summary>Learns the yearly season from whole days, or longer periods, with the short cycle taken out.</summary>
internal static class YearFit
{
    private const double DaysInYear = 365.2425;

    /// <summary>The share of a single year's shape that is expected again, if the year ended where it began.</summary>
    private const double SingleYearShare = 0.7;

    /// <summary>A year whose ends differ by this share is as likely to show growth or decline as a season.</summary>
    private const double TellingGap = 0.2;

    public static Profile Find(double[] demand, Profile cycle, double? day)
    {
        // Fifty-two weeks count as a year.
        if (day * DaysInYear is not { } year || year < 2 * cycle.Length || demand.Length < 0.99 * year)
        {
            return Profile.Flat;
        }

        int block = (int)Math.Max(1, Math.Round(year / DaysInYear));
        double[] blocks = Blocks(demand, block, cycle);
        var fit = new ProfileFit(blocks, year / block, Profile.Flat);
        if (!fit.Varies || !(fit.IsUnproven || fit.Chance <= Seasons.Doubt))
        {
            return Profile.Flat;
        }

        double share = double.Lerp(FirstYearShare(blocks, year / block), 1, Math.Clamp(fit.Cycles - 1, 0, 1));
        return share > 0.05 ? new Profile(fit.Shape(share), year) : Profile.Flat;
    }

    private static double[] Blocks(double[] demand, int block, Profile cycle)
    {
        double[] blocks = new double[demand.Length / block];
        for (int i = 0; i < blocks.Length; i++)
        {
            int from = (i - blocks.Length) * block;
            double usual = cycle.Mean(from, block);
            blocks[i] = usual > LevelTracker.LeastExposure ? Series.Mean(demand.AsSpan(demand.Length + from, block)) / usual : double.NaN;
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
