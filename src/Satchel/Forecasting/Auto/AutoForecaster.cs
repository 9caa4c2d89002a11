using System.Runtime.InteropServices;

namespace Satchel.Forecasting.Auto;

/// <summary>
/// The default forecaster, described in docs/forecaster.md. It keeps a <see cref="DemandModel"/> up to date period by period,
/// and fits a new one to the recent periods each time the known ones have grown by a third. The model counts the slots of a
/// <see cref="WallClock"/>.
/// </summary>
internal sealed class AutoForecaster : IForecaster
{
    /// <summary>Two and a half years of five-minute periods.</summary>
    private const int MostPeriods = 1 << 18;

    /// <summary>Later changes of the clocks cancel out, to within an hour of a total of years.</summary>
    private const int MostClockChanges = 4;

    private readonly ForecastContext _context;
    private readonly FirstGuess _guess;
    private readonly WallClock _clock;
    private readonly DateTime? _start;
    private readonly Openings? _openings;
    private readonly Lumpiness _lumps = new();
    private readonly List<double> _recent;
    private DemandModel? _model;
    private int _periods, _slots;
    private int _knownUntilRefit;

    // How many of the recent slots the model is fitted to, and how many it has been told.
    private int _fitted, _told;

    public AutoForecaster(ForecastContext context)
    {
        _context = context;
        _guess = FirstGuess.Of(context);
        _clock = new WallClock(context);
        _start = context.Dates?.WallAt(1);
        _openings = Openings.For(context, _start);
        _recent = _clock.BySlot(context.Demand.History);
        _recent.ForEach(_lumps.Observe);
        StartOver();
    }

    public Seasons Seasons => Model().Seasons;

    /// <summary>How often the closed hours have changed.</summary>
    public int Closings { get; private set; }

    /// <summary>Whether a period falls at a time that is never reported.</summary>
    public bool IsClosed(int period) => _openings?.IsClosed(_clock.SlotOf(period)) ?? false;

    public void Observe(double? demand) => Take(demand ?? double.NaN, isReported: demand is not null);

    /// <summary>Takes a period that was reported, but says nothing of usual demand.</summary>
    public void SetAside() => Take(double.NaN, isReported: true);

    public Forecast Predict(int first, int last)
    {
        if (last < first)
        {
            return default;
        }

        var forecast = OfSlots(_clock.SlotOf(first), _clock.SlotOf(last));
        double mean = forecast.Mean;
        for (int i = 0; i < MostClockChanges && _clock.NextChange(first, last) is var (period, moved); i++)
        {
            // The slots that the clocks skip are taken out, and those that they repeat are counted again.
            int after = _clock.SlotOf(first = period);
            mean += moved > 0 ? -OfSlots(after - moved, after - 1).Mean : OfSlots(after, after - moved - 1).Mean;
        }

        return _lumps.Widen(forecast.IsNegligible ? forecast : forecast.Times(Math.Max(0, mean) / forecast.Mean));
    }

    /// <summary>A slot that has come once already is taken to be like the next.</summary>
    private Forecast OfSlots(int first, int last) =>
        Model().Predict(Math.Max(0, first - _slots - 1), Math.Max(1, last - first + 1));

    private void Take(double demand, bool isReported)
    {
        int slot = _clock.SlotOf(++_periods);
        _lumps.Observe(demand);
        while (_slots < slot)
        {
            Add(++_slots == slot ? demand : double.NaN);
        }

        if (_openings?.Observe(slot, isReported) == true)
        {
            Closings++;
            StartOver();
        }
    }

    private void Add(double demand)
    {
        _recent.Add(demand);
        _knownUntilRefit -= double.IsNaN(demand) ? 0 : 1;
        if (_knownUntilRefit < 0 || _recent.Count == 2 * MostPeriods)
        {
            StartOver();
        }
    }

    private void StartOver()
    {
        _recent.RemoveRange(0, Math.Max(0, _recent.Count - MostPeriods));
        _fitted = _told = _recent.Count;
        _knownUntilRefit = Series.Known(CollectionsMarshal.AsSpan(_recent)) / 3;
        _model = null;
    }

    /// <summary>
    /// Work waits until an answer is wanted, so a campaign that replays its periods pays for the last fit alone.
    /// </summary>
    private DemandModel Model()
    {
        _model ??= Fit();
        for (; _told < _recent.Count; _told++)
        {
            _model.Observe(Recent(_told));
        }

        return _model;
    }

    private DemandModel Fit()
    {
        int next = SlotAt(_fitted);
        double? days = (next - 1) * _context.PeriodLength?.Duration.TotalDays;
        var now = days < (DateTime.MaxValue - _start)?.Days ? _start + ((next - 1) * _context.PeriodLength?.Duration) : null;
        var setting = new Setting(now, _openings?.WeekFrom(next));
        return new DemandModel([.. Enumerable.Range(0, _fitted).Select(Recent)], _context, _guess, setting);
    }

    private int SlotAt(int index) => _slots - _recent.Count + 1 + index;

    /// <summary>The campaign sees no demand while it is closed, whatever the history had then.</summary>
    private double Recent(int index) => _openings?.IsClosed(SlotAt(index)) == true ? 0 : _recent[index];
}
