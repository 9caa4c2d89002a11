using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Satchel.Forecasting.Auto;

/// <summary>
/// The season of the month: pay days, billing runs and the rush at its end. Months differ in length and in their weekdays, so
/// a day's place in one can be counted in several ways. Each way that the data bears out adds its factors.
/// </summary>
internal sealed class MonthFit
{
    private const int LeastDays = 58, MostDays = 24 * 31, Places = 32;

    /// <summary>Few series have this season, and a holiday or a spell of weather must not pass for it.</summary>
    private const double Doubt = 1e-5;

    /// <summary>The most that is trusted of a day that is always empty.</summary>
    private const double LeastFactor = 0.001;

    private static readonly Func<DateOnly, int>[] Ways =
    [
        day => day.Day,
        day => LastOf(day) - day.Day + 1,
        day => Workdays(day, 1, day.Day),
        day => Workdays(day, day.Day, LastOf(day)),
    ];

    private readonly List<(Func<DateOnly, int> Place, double[] Factors)> _found = [];

    /// <summary>Null where no season of the month shows.</summary>
    /// <param name="days">Each day's demand over what the short season makes usual; NaN where that is unknown.</param>
    /// <param name="first">The first of those days.</param>
    public static MonthFit? Of(double[] days, DateOnly first)
    {
        if (days.Length < LeastDays)
        {
            return null;
        }

        first = first.AddDays(Math.Max(0, days.Length - MostDays));
        double[] ratios = OverMedian(WithoutWeekdays(days[^Math.Min(days.Length, MostDays)..]));
        var fit = new MonthFit();
        var ways = Ways.Select(way => (Way: way, Places: ratios.Select((_, t) => way(first.AddDays(t))).ToArray())).ToList();
        while (ways.Count > 0)
        {
            var (best, trial) = ways.Select(way => (way, Trial: Try(ratios, way.Places))).MaxBy(each => each.Trial.Strength);
            if (!trial.Passes)
            {
                break;
            }

            ways.Remove(best);
            fit._found.Add((best.Way, trial.Factors));
            ratios = [.. ratios.Zip(best.Places, (ratio, place) => trial.Factors[place] is > 0.1 and var by ? ratio / by : 1)];
        }

        return fit._found.Count > 0 ? fit : null;
    }

    /// <summary>A day's demand over that of an ordinary day.</summary>
    public double FactorOf(DateOnly day) => _found.Aggregate(1.0, (factor, each) => factor * each.Factors[each.Place(day)]);

    private static int LastOf(DateOnly day) => DateTime.DaysInMonth(day.Year, day.Month);

    /// <summary>The days from Monday to Friday in a part of a day's month, or 0 if the day is not one itself.</summary>
    private static int Workdays(DateOnly day, int from, int to)
    {
        bool IsWorkday(int ofMonth) => ((int)day.DayOfWeek + ofMonth - day.Day + 35) % 7 is >= 1 and <= 5;
        return IsWorkday(day.Day) ? Enumerable.Range(from, to - from + 1).Count(IsWorkday) : 0;
    }

    /// <summary>A few peaks bend the mean of the weekdays that they fell on, but not the median.</summary>
    private static double[] WithoutWeekdays(double[] days)
    {
        double[] ratios = OverMedian(days);
        double[] medians = [.. Enumerable.Range(0, 7).Select(weekday => Median(ratios.Where((_, t) => t % 7 == weekday)))];
        return [.. days.Select((demand, t) => medians[t % 7] > 0 ? demand / medians[t % 7] : double.NaN)];
    }

    private static double Median(IEnumerable<double> values) => values.Where(double.IsFinite).Median();

    /// <summary>Each day over the median of the month around it, which the peaks themselves do not move.</summary>
    private static double[] OverMedian(double[] days) =>
    [
        .. days.Select((demand, t) =>
        {
            int width = Math.Min(31, days.Length), from = Math.Clamp(t - (width / 2), 0, days.Length - width);
            double median = Median(days[from..(from + width)]);
            return median > 0 ? demand / median : double.NaN;
        }),
    ];

    /// <summary>An analysis of variance by place, with each place's mean less the share of it that is noise.</summary>
    private static (double Strength, bool Passes, double[] Factors) Try(double[] ratios, int[] places)
    {
        var groups = Enumerable.Range(0, Places).Select(_ => new RunningStatistics()).ToArray();
        int[] known = [.. Enumerable.Range(0, ratios.Length).Where(t => double.IsFinite(ratios[t]))];
        Array.ForEach(known, t => groups[places[t]].Push(ratios[t]));

        // A place that came by once cannot be told from a burst.
        known = Array.FindAll(known, t => groups[places[t]].Count > 1);
        int filled = groups.Count(group => group.Count > 1);
        if (filled < 2)
        {
            return (0, false, []);
        }

        double[] errors = [.. known.Select(t => ratios[t] - groups[places[t]].Mean)];
        double mean = known.Average(t => ratios[t]), within = errors.Sum(error => error * error) + 1e-9;
        double noise = within / (known.Length - filled);
        double strength = known.Sum(t => Math.Pow(groups[places[t]].Mean - mean, 2)) / (filled - 1) / noise;

        // Days in a spell are alike, so several of them count as one.
        double carry = Math.Clamp(errors.Zip(errors.Skip(1), (one, next) => one * next).Sum() / within, 0, 0.9);
        double alike = (1 + carry) / (1 - carry);
        double chance = FisherSnedecor.CDF((known.Length - filled) / alike, (filled - 1) / alike, 1 / Math.Max(1, strength));
        return (strength, chance < Doubt, Array.ConvertAll(groups, group => Factor(group, noise)));
    }

    private static double Factor(RunningStatistics group, double noise)
    {
        double rise = group.Mean - 1;
        double kept = group.Count > 1 ? 1 - (Math.Max(noise, group.Variance) / group.Count / (rise * rise)) : 0;
        return kept > 0 ? Math.Max(LeastFactor, 1 + (kept * rise)) : 1;
    }
}
