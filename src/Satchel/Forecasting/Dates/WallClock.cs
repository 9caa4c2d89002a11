namespace Satchel.Forecasting;

/// <summary>
/// Periods shorter than a day count elapsed time, but people follow the clock on the wall. A period's <em>slot</em> is its
/// number on that clock: slots are skipped when clocks go forward, and come twice when they go back. Period 1 has slot 1.
/// </summary>
internal sealed class WallClock
{
    /// <summary>Changes further off than this move a total by nothing to speak of.</summary>
    private const int MostYears = 50;

    // From each of these periods on, a slot is its period plus the shift. The first shift holds before them all.
    private readonly List<int> _changes = [];
    private readonly List<int> _shifts = [0];

    public WallClock(ForecastContext context)
    {
        if (context is not { PeriodLength: { Unit: < TimeUnit.Day, Duration: var length }, Dates: { } dates })
        {
            return;
        }

        var start = dates.StartOf(1);
        int most = (int)Math.Min(Limits.Periods, TimeSpan.FromDays(365 * MostYears) / length);
        var from = dates.StartOf(1 - Math.Min(most, context.Demand.History.Count));
        var offset = dates.Calendar.OffsetAt(start);
        int ShiftAt(DateTimeOffset time) => (int)((dates.Calendar.OffsetAt(time) - offset) / length);
        _shifts[0] = ShiftAt(from);
        foreach (var change in dates.Calendar.ClockChanges(from, dates.StartOf(Math.Min(most, context.LastPeriod) + 1)))
        {
            if (ShiftAt(change) != _shifts[^1])
            {
                _changes.Add((int)Math.Ceiling(dates.PlaceOf(change)));
                _shifts.Add(ShiftAt(change));
            }
        }
    }

    public int SlotOf(int period) => period + _shifts[ChangesUpTo(period)];

    /// <summary>
    /// The next change after a period, if it comes by <paramref name="last"/>: the first period that it moves, and by how many
    /// slots.
    /// </summary>
    public (int Period, int Slots)? NextChange(int period, int last) =>
        ChangesUpTo(period) is var next && next < _changes.Count && _changes[next] <= last
            ? (_changes[next], _shifts[next + 1] - _shifts[next])
            : null;

    /// <summary>A history by slot, up to slot 0. A skipped slot is unknown, and a repeated one keeps its first value.</summary>
    public List<double> BySlot(IReadOnlyList<double?> history)
    {
        List<double> slots = new(history.Count);
        int first = SlotOf(1 - history.Count);
        for (int i = 0; i <= history.Count; i++)
        {
            int place = Math.Min(1, SlotOf(1 - history.Count + i)) - first;
            while (slots.Count < place)
            {
                slots.Add(double.NaN);
            }

            if (slots.Count == place && place + first < 1)
            {
                slots.Add(history[i] ?? double.NaN);
            }
        }

        return slots;
    }

    private int ChangesUpTo(int period) => _changes.BinarySearch(period) is var found && found < 0 ? ~found : found + 1;
}
