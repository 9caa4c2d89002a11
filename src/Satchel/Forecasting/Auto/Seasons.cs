namespace Satchel.Forecasting.Auto;

/// <summary>
/// The seasons of a series that ends at time 0: a short one, such as a week with its days, times a month and a year.
/// </summary>
internal sealed class Seasons
{
    /// <summary>How often noise may pass for a season that the calendar suggests.</summary>
    public const double Doubt = 0.01;

    private readonly List<int> _found = [];
    private readonly MonthSeason? _month;

    /// <summary>Tries the given season and the calendar's, and searches for another only if none of them is there.</summary>
    public Seasons(ReadOnlySpan<double> series, int? given, PeriodLength? periodLength, Setting setting = default)
    {
        double[] demand = Series.WithoutPeaks(series);
        Day = DayOf(periodLength, given);
        TryShort(demand, given);
        if (given != 1 && (_month = MonthSeason.Of(series, Short, Day, setting.Now)) is not null)
        {
            // The month's peaks bent the short season, which bent them in turn. The year would learn them a second time.
            TryShort(Series.WithoutPeaks(_month.RemovedFrom(series)), given);
            _month = MonthSeason.Of(series, Short, Day, setting.Now) ?? _month;
            demand = Series.WithoutPeaks(_month.RemovedFrom(series));
            TryShort(demand, given);
        }

        if (given != 1)
        {
            TryYear(demand);
        }

        if (given is null && Short.IsFlat && Year.IsFlat && !HasMonth)
        {
            Search(demand);
        }

        Short = setting.Closed is { } closed ? ClosedAt(closed) : Short;
        _month?.Join(WeightWithoutMonth);
    }

    /// <summary>Whether demand follows the days of the month.</summary>
    public bool HasMonth => _month is not null;

    /// <summary>The longest short cycle, with those inside it.</summary>
    public Profile Short { get; private set; } = Profile.Flat;

    public Profile Year { get; private set; } = Profile.Flat;

    /// <summary>The periods in a day, if that is known or the seasons suggest it.</summary>
    public double? Day { get; private set; }

    /// <summary>The lengths of the cycles that were given or were seen to repeat, shortest first.</summary>
    public IReadOnlyList<int> Found => _found;

    /// <summary>The longest cycle found that is shorter than a year, else the year.</summary>
    public int? Main => _found.Count == 0 ? null : _found.LastOrDefault(length => length <= Short.Length, _found[0]);

    /// <summary>Whether a cycle is in use that was seen too few times to be confirmed.</summary>
    public bool AssumesMore { get; private set; }

    /// <summary>The usual demand of a run of periods, in average periods.</summary>
    public double Weight(double from, double periods) =>
        Math.Max(0, WeightWithoutMonth(from, periods) + (_month?.Added(from, periods) ?? 0));

    /// <summary>The periods in a day, if their length or a given season tells.</summary>
    public static double? DayOf(PeriodLength? periodLength, int? given) =>
        TimeSpan.FromDays(1) / periodLength?.Duration ?? DayOf(given);

    /// <summary>The periods in a day, if a cycle has the length of a usual day or week.</summary>
    private static int? DayOf(int? cycle) =>
        SeasonSearch.IsUsualDay(cycle) ? cycle
        : cycle == 7 || (cycle % 7 == 0 && SeasonSearch.IsUsualDay(cycle / 7)) ? cycle / 7
        : null;

    private double WeightWithoutMonth(double from, double periods) =>
        periods * Short.Mean(from, periods) * Year.Mean(from, periods);

    /// <summary>The short season as a week with these periods closed, which a fit would need weeks to be sure of.</summary>
    private Profile ClosedAt(bool[] closed)
    {
        int length = Short.Length % closed.Length == 0 ? (int)Short.Length : closed.Length;
        double Height(int time) => closed[time % closed.Length] ? ProfileFit.Closed : Short.Mean(time, 1);
        return new Profile([.. Enumerable.Range(0, length).Select(Height)], length);
    }

    private void TryShort(double[] demand, int? given)
    {
        (Short, AssumesMore) = (Profile.Flat, false);
        _found.Clear();
        foreach (int length in DayAndWeek().Where(length => given is null || (given % length == 0 && length < given)))
        {
            TryCycle(demand, length, Doubt);
        }

        if (given is { } season)
        {
            TryCycle(demand, season, doubt: 1);
        }
    }

    /// <summary>A day and a week, where they are whole numbers of periods.</summary>
    private IEnumerable<int> DayAndWeek() =>
        new[] { Day ?? 0, 7 * Day ?? 0 }
            .Where(length => length >= 2 && Math.Abs(length - Math.Round(length)) < 1e-6)
            .Select(length => (int)Math.Round(length));

    private void Search(double[] demand)
    {
        foreach (int length in SeasonSearch.Find(demand))
        {
            TryCycle(demand, length, doubt: 1);

            // What looks like a day or a week brings the rest of the calendar with it.
            if (Day is null && DayOf(length) is { } day)
            {
                Day = day;
                TryCycle(demand, 7 * day, Doubt);
                TryYear(demand);
                return;
            }
        }
    }

    /// <summary>Adds a cycle that there is reason to expect, unless the data has had its chance to show it and has not.</summary>
    private void TryCycle(double[] demand, int length, double doubt)
    {
        if (length <= Short.Length || demand.Length < length || Series.Known(demand) <= length / 2)
        {
            return;
        }

        var fit = new ProfileFit(demand, length, Short);
        Short = Accepts(fit, length, doubt) ? new Profile(fit.Shape(), length) : Short;
    }

    private void TryYear(double[] demand)
    {
        if (YearFit.Of(demand, Short, Day) is { } year && Accepts(year.Fit, year.Length, Doubt))
        {
            Year = year.Profile;
        }
    }

    private bool Accepts(ProfileFit fit, double length, double doubt)
    {
        if (fit.Varies && fit.Chance <= doubt)
        {
            _found.Add((int)Math.Round(length));
            return true;
        }

        bool assumed = fit.Varies && fit.IsUnproven;
        AssumesMore |= assumed;
        return assumed;
    }
}
