namespace Satchel.Forecasting.Auto;

/// <summary>Watches which of a campaign's slots are reported, to find the <see cref="ClosedHours"/> as it runs.</summary>
internal sealed class Openings
{
    private readonly ClosedHours _hours;

    // The time of slot 0, as the hours count it.
    private readonly long _origin;
    private readonly List<int> _gap = [];
    private int? _judgedAt;
    private bool _hasBegun, _hasNews;

    private Openings(ClosedHours hours, DateTime? start) =>
        (_hours, _origin) = (hours, start is { } wall ? hours.TimeOf(wall) - 1 : -1);

    /// <summary>Null where the length of a day is not known.</summary>
    public static Openings? For(ForecastContext context, DateTime? start) =>
        ClosedHours.For(Seasons.DayOf(context.PeriodLength, context.Demand.Season), start is not null) is { } hours
            ? new Openings(hours, start)
            : null;

    public bool IsClosed(int slot) => _hours.IsClosed(_origin + slot);

    /// <summary>Which of a week's slots are closed, from this one on, or null if none is.</summary>
    public bool[]? WeekFrom(int slot) => _hours.Any ? [.. Enumerable.Range(slot, _hours.Week).Select(IsClosed)] : null;

    /// <summary>Takes the next slot, and says whether the closed ones have changed.</summary>
    public bool Observe(int slot, bool isReported)
    {
        // Silence before the first report, or since the last, may be a late start or a delay.
        if (!isReported)
        {
            if (_hasBegun)
            {
                _gap.Add(slot);
            }

            return false;
        }

        foreach (int missed in _gap)
        {
            _hours.Note(_origin + missed, hasValue: false);
        }

        _hours.Note(_origin + slot, hasValue: true);
        (_hasBegun, _hasNews) = (true, _hasNews || _gap.Count > 0);
        _gap.Clear();

        // Judging reads the whole week, so it waits for a third of a day unless it is contradicted.
        if (!IsClosed(slot) && (!_hasNews || slot - _judgedAt < _hours.Week / 21))
        {
            return false;
        }

        (_judgedAt, _hasNews) = (slot, false);
        return _hours.Judge();
    }
}
