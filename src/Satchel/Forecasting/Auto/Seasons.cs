namespace Satchel.Forecasting.Auto;

/// <summary>The seasons of a series that ends at time 0: a short one, such as a week with its days, times a year.</summary>
/// <param name="Short">The longest short cycle, with those inside it.</param>
/// <param name="Year">The year, on top of the short cycle.</param>
/// <param name="Day">The periods in a day, if that is known or the seasons suggest it.</param>
internal sealed record Seasons(Profile Short, Profile Year, double? Day)
{
    /// <summary>How often noise may pass for a season.</summary>
    public const double Doubt = 0.01;

    /// <summary>The lengths of the cycles found, shortest first.</summary>
    public IEnumerable<int> Lengths => new[] { Short, Year }.Where(cycle => !cycle.IsFlat).Select(cycle => (int)Math.Round(cycle.Length));

    /// <summary>The usual demand of a run of periods, in average periods.</summary>
    public double Weight(double from, double periods) => periods * Short.Mean(from, periods) * Year.Mean(from, periods);

    /// <summary>Tries the given season and the calendar's, and searches for another only if none of them is there.</summary>
    public static Seasons Find(ReadOnlySpan<double> series, int? given, PeriodLength? periodLength)
    {
        double[] demand = Series.WithoutPeaks(series);
        double? day = TimeSpan.FromDays(1) / periodLength?.Duration;
        var cycle = Profile.Flat;
        foreach (int length in DayAndWeek(day ?? DayOf(given)).Where(length => given is null || (given % length == 0 && length < given)))
        {
            cycle = Extend(cycle, demand, length, Doubt);
        }

        cycle = given is { } season ? Extend(cycle, demand, season, doubt: 1) : cycle;
        var year = given == 1 ? Profile.Flat : YearFit.Find(demand, cycle, day ?? DayOf(given));
        if (given is not null || !cycle.IsFlat || !year.IsFlat)
        {
            return new Seasons(cycle, year, day ?? DayOf(given));
        }

        foreach (int length in SeasonSearch.Find(demand))
        {
            cycle = Extend(cycle, demand, length, doubt: 1);
            if (day is null && DayOf(length) is { } found)
            {
                // What looks like a day or a week brings the rest of the calendar with it.
                cycle = length == found ? Extend(cycle, demand, 7 * length, Doubt) : cycle;
                return new Seasons(cycle, YearFit.Find(demand, cycle, found), found);
            }
        }

        return new Seasons(cycle, year, day);
    }

    /// <summary>A day and a week, where they are whole numbers of periods.</summary>
    private static IEnumerable<int> DayAndWeek(double? day) =>
        new[] { day ?? 0, 7 * day ?? 0 }
            .Where(length => length >= 2 && Math.Abs(length - Math.Round(length)) < 1e-6)
            .Select(length => (int)Math.Round(length));

    /// <summary>The periods in a day, if a cycle has the length of a usual day or week.</summary>
    private static int? DayOf(int? cycle) =>
        SeasonSearch.IsUsualDay(cycle) ? cycle
        : cycle == 7 || (cycle % 7 == 0 && SeasonSearch.IsUsualDay(cycle / 7)) ? cycle / 7
        : null;

    /// <summary>Adds a cycle that there is reason to expect, unless the data has had its chance to show it and has not.</summary>
    private static Profile Extend(Profile inner, double[] demand, int length, double doubt)
    {
        if (length < 2 || demand.Length < length)
        {
            return inner;
        }

        var fit = new ProfileFit(demand, length, inner);
        return fit.Varies && (fit.IsUnproven || fit.Chance <= doubt) ? new Profile(fit.Shape(), length) : inner;
    }
}
