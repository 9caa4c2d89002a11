using System.Runtime.InteropServices;

namespace Satchel.Forecasting.Auto;

/// <summary>
/// The default forecaster, described in docs/forecaster.md. It keeps a <see cref="DemandModel"/> up to date period by period,
/// and fits a new one to the recent periods each time the known ones have grown by a third.
/// </summary>
internal sealed class AutoForecaster : IForecaster
{
    /// <summary>Two and a half years of five-minute periods.</summary>
    private const int MostPeriods = 1 << 18;

    private readonly ForecastContext _context;
    private readonly FirstGuess _guess;
    private readonly List<double> _recent;
    private DemandModel? _model;
    private int _observed;
    private int _knownUntilRefit;

    // How many of the recent periods the model is fitted to, and how many it has been told.
    private int _fitted, _told;

    public AutoForecaster(ForecastContext context)
    {
        _context = context;
        _guess = FirstGuess.Of(context);
        _recent = [.. context.Demand.History.Select(demand => demand ?? double.NaN)];
        StartOver();
    }

    public Seasons Seasons => Model().Seasons;

    public void Observe(double? demand)
    {
        _observed++;
        _recent.Add(demand ?? double.NaN);
        _knownUntilRefit -= demand is null ? 0 : 1;
        if (_knownUntilRefit < 0 || _recent.Count == 2 * MostPeriods)
        {
            StartOver();
        }
    }

    public Forecast Predict(int first, int last) =>
        last < first ? default : Model().Predict(first - _observed - 1, last - first + 1);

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
        _model ??= new DemandModel(CollectionsMarshal.AsSpan(_recent)[.._fitted], _context, _guess);
        for (; _told < _recent.Count; _told++)
        {
            _model.Observe(_recent[_told]);
        }

        return _model;
    }
}
