namespace Satchel.Forecasting;

/// <summary>
/// Finds the times of the day or the week that never have a value, as when a shop reports only while it is open. Those are
/// closed, where a gap that does not come back is unknown. Time is counted in periods of the clock on the wall.
/// </summary>
internal sealed class ClosedHours
{
    private const int MostPeriodsInDay = 1440;

    /// <summary>A time that had a value in no more than one pass of this many was opened as an exception.</summary>
    private const int Exception = 10;

    /// <summary>How many times of the week may be expected to pass for closed, where values go missing at random.</summary>
    private const double Doubt = 0.05;

    private readonly int _day;
    private readonly bool _knowsWeekdays;

    // By time of the week, from Monday where weekdays are known: how often it came by, and how often with a value.
    private readonly int[] _passes, _known;
    private bool[] _closed;

    /// <param name="day">The periods in a day.</param>
    /// <param name="knowsWeekdays">Whether time 0 is the start of a Monday.</param>
    private ClosedHours(int day, bool knowsWeekdays)
    {
        (_day, _knowsWeekdays) = (day, knowsWeekdays);
        (_passes, _known, _closed) = (new int[Week], new int[Week], new bool[Week]);
    }

    public int Week => 7 * _day;

    /// <summary>Whether any time is closed.</summary>
    public bool Any { get; private set; }

    /// <summary>Null unless a day is a whole number of periods, each a minute or longer.</summary>
    public static ClosedHours? For(double? day, bool knowsWeekdays) =>
        day is >= 1 and <= MostPeriodsInDay && double.IsInteger(day.Value) ? new((int)day, knowsWeekdays) : null;

    /// <summary>The time of what a clock shows. The calendar's first day was a Monday.</summary>
    public long TimeOf(DateTime wall) => wall.Ticks / (TimeSpan.TicksPerDay / _day);

    public bool IsClosed(long time) => _closed[InWeek(time)];

    public void Note(long time, bool hasValue)
    {
        _passes[InWeek(time)]++;
        _known[InWeek(time)] += hasValue ? 1 : 0;
    }

    /// <summary>Judges what has been noted, and says whether that changed which times are closed.</summary>
    public bool Judge()
    {
        int[] passesOfDay = ByTimeOfDay(_passes), knownOfDay = ByTimeOfDay(_known);
        bool IsEmpty(int time) => Exception * _known[time] <= _passes[time];
        int[] open = [.. Enumerable.Range(0, Week).Where(time => !IsEmpty(time))];
        double missing = 1 - ((double)open.Sum(time => _known[time]) / open.Sum(time => _passes[time]));

        // Chance seldom empties neighbours too, so a run of times counts double.
        bool IsBeyondChance(int time, int passes, int tried) => passes >= 2
            && tried * Math.Pow(missing, IsEmpty(InWeek(time - 1)) || IsEmpty(InWeek(time + 1)) ? 2 * passes : passes) < Doubt;
        bool[] closed = new bool[Week];
        for (int time = 0; time < Week; time++)
        {
            int ofDay = time % _day;
            closed[time] = IsEmpty(time)
                && (IsBeyondChance(time, _passes[time], Week)
                    || (Exception * knownOfDay[ofDay] <= passesOfDay[ofDay] && IsBeyondChance(time, passesOfDay[ofDay], _day)));
        }

        CloseWeekend(closed, missing);
        bool changed = !closed.SequenceEqual(_closed);
        (_closed, Any) = (closed, closed.Contains(true));
        return changed;
    }

    /// <summary>
    /// A weekend need be missed only once, after two days with values. Without weekdays, it is any two days running of a
    /// business that also closes at night.
    /// </summary>
    private void CloseWeekend(bool[] closed, double missing)
    {
        bool IsMissed(int day) => !_passes.AsSpan(day % 7 * _day, _day).Contains(0) && !HasValue(day);
        bool HasValue(int day) => _known.AsSpan(day % 7 * _day, _day).ContainsAnyExcept(0);
        int[] saturdays = _knowsWeekdays ? [5] : closed.Contains(true) ? [0, 1, 2, 3, 4, 5, 6] : [];
        foreach (int day in saturdays)
        {
            if (IsMissed(day) && IsMissed(day + 1) && HasValue(day + 2) && HasValue(day + 5) && HasValue(day + 6)
                && missing * missing < Doubt)
            {
                closed.AsSpan(day * _day, _day).Fill(true);
                closed.AsSpan((day + 1) % 7 * _day, _day).Fill(true);
            }
        }
    }

    private int[] ByTimeOfDay(int[] ofWeek) =>
        [.. Enumerable.Range(0, _day).Select(time => Enumerable.Range(0, 7).Sum(day => ofWeek[(day * _day) + time]))];

    private int InWeek(long time) => (int)(((time % Week) + Week) % Week);
}
