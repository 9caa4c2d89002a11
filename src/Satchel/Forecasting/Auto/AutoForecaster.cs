using System.Runtime.InteropServices;

namespace Satchel.Forecasting.Auto;

/// <summary>
/// The default forecaster, described in docs/forecaster.md. It keeps a <see cref="DemandModel"/> up to date period by period,
/// and fits a new one to the recent periods each time they have grown by a third.
/// </summary>
internal sealed class AutoForecaster : IForecaster
{
    /// <summary>Two and a half years of five-minute periods.</summary>
    private const int MostPeriods = 1 << 18;

    private readonly ForecastContext _context;
    private readonly FirstGuess _guess;
    private readonly List<double> _recent;
    private DemandModel _model;
    private int _observed;
    private int _refitAt;

    public AutoForecaster(ForecastContext context)
    {
        _context = context;
        _guess = FirstGuess.Of(context);
        _recent = [.. context.Demand.History.Select(demand => demand ?? double.NaN)];
        _model = Fit();
    }

    /// <summary>The lengths of the seasons found, in periods, shortest first.</summary>
    public IReadOnlyList<int> Seasons => _model.Seasons.Found;

    /// <summary>The longest season found that is shorter than a year, else the year.</summary>
    public int? MainSeason => Seasons.Select(int? (season) => season).LastOrDefault(season => season <= _model.Seasons.Short.Length || Seasons.Count == 1);

    public void Observe(double? demand)
    {
        _observed++;
        _recent.Add(demand ?? double.NaN);
        if (_recent.Count < _refitAt)
        {
            _model.Observe(demand ?? double.NaN);
        }
        else
        {
            _model = Fit();
        }
    }

    public Forecast Predict(int first, int last) => last < first ? default : _model.Predict(first - _observed - 1, last - first + 1);

    private DemandModel Fit()
    {
        _recent.RemoveRange(0, Math.Max(0, _recent.Count - MostPeriods));
        _refitAt = _recent.Count + 1 + (_recent.Count / 3);
        return new DemandModel(CollectionsMarshal.AsSpan(_recent), _context, _guess);
    }
}
