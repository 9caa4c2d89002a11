namespace Satchel.Forecasting.Auto;

/// <summary>
/// A <see cref="MonthFit"/> laid over the days around time 0, with a mean of 1, so that any run takes constant time. Beyond the
/// days that it holds, months have no shape.
/// </summary>
internal sealed class MonthSeason
{
    private const int LeastDaysAhead = 1100, MostDaysBack = 20_000;

    private readonly double _origin;
    private readonly int _day;
    private readonly double[] _factors;

    // Up to each day, the usual demand that the month adds to the other seasons'.
    private readonly double[] _added;
    private Func<double, double, double> _others = (_, periods) => periods;

    private MonthSeason(MonthFit fit, DateOnly first, double origin, int day, int days)
    {
        (_origin, _day) = (origin, day);
        double[] factors = [.. Enumerable.Range(0, days).Select(t => fit.FactorOf(first.AddDays(t)))];
        double mean = factors.Average();
        _factors = Array.ConvertAll(factors, factor => factor / mean);
        _added = new double[days + 1];
    }

    /// <summary>Null without dates, where periods do not divide a day, or where no season of the month shows.</summary>
    /// <param name="demand">A series that ends at time 0.</param>
    /// <param name="cycle">Its short season.</param>
    /// <param name="periodsInDay">The periods in a day.</param>
    /// <param name="now">What the clock on the wall shows at time 0.</param>
    public static MonthSeason? Of(ReadOnlySpan<double> demand, Profile cycle, double? periodsInDay, DateTime? now)
    {
        if (now is not { Year: > 100 and < 9000 } wall
            || periodsInDay is not (>= 1 and var periods) || !double.IsInteger(periods))
        {
            return null;
        }

        // A period belongs to the day in which it begins.
        int day = (int)periods, today = (int)(wall.TimeOfDay.Ticks / (TimeSpan.TicksPerDay / day));
        double[] days = new double[Math.Clamp((demand.Length - today) / day, 0, MostDaysBack)];
        int origin = -today - (days.Length * day);
        for (int t = 0; t < days.Length; t++)
        {
            double sum = 0, usual = 0;
            for (int time = origin + (t * day); time < origin + ((t + 1) * day); time++)
            {
                double value = demand[demand.Length + time];
                (sum, usual) = double.IsNaN(value) ? (sum, usual) : (sum + value, usual + cycle.Mean(time, 1));
            }

            days[t] = usual > LevelTracker.LeastExposure * day ? sum / usual : double.NaN;
        }

        var first = DateOnly.FromDateTime(wall).AddDays(-days.Length);
        return MonthFit.Of(days, first) is { } fit
            ? new MonthSeason(fit, first.AddDays(-1), origin - day, day, days.Length + Math.Max(days.Length, LeastDaysAhead))
            : null;
    }

    /// <summary>A series that ends at time 0, with this season taken out.</summary>
    public double[] RemovedFrom(ReadOnlySpan<double> demand)
    {
        double[] rest = demand.ToArray();
        for (int t = 0; t < rest.Length; t++)
        {
            double factor = FactorAt(DayOf(t - rest.Length));
            rest[t] = factor > LevelTracker.LeastExposure ? rest[t] / factor : double.NaN;
        }

        return rest;
    }

    /// <summary>Takes the other seasons' weight of a run, since a month's end on a closed day adds nothing.</summary>
    public void Join(Func<double, double, double> others)
    {
        _others = others;
        for (int day = 0; day < _factors.Length; day++)
        {
            _added[day + 1] = _added[day] + ((_factors[day] - 1) * others(_origin + ((double)day * _day), _day));
        }
    }

    /// <summary>What the month adds to the other seasons' weight of a run.</summary>
    public double Added(double from, double periods) => AddedUpTo(from + periods) - AddedUpTo(from);

    private int DayOf(double time) => (int)Math.Floor((time - _origin) / _day);

    private double FactorAt(int day) => day >= 0 && day < _factors.Length ? _factors[day] : 1;

    private double AddedUpTo(double time)
    {
        int day = DayOf(time);
        double start = _origin + ((double)day * _day);
        double today = time > start ? (FactorAt(day) - 1) * _others(start, time - start) : 0;
        return _added[Math.Clamp(day, 0, _factors.Length)] + today;
    }
}
