using Satchel.Forecasting;

namespace Satchel.Server.Dashboard.Views;

/// <summary>
/// The demand that a campaign plans for, laid out over the periods to come. Advice, or a surprise in the present period, changes
/// the total. The forecaster gives it its shape, so that every chart adds up to what the status says.
/// </summary>
internal sealed class ExpectedDemand
{
    private readonly IDemandBook _book;
    private readonly Forecast _remaining;
    private readonly int _next, _last;

    // What is left of the first period; and the demand after it, as planned for and as the forecaster has it.
    private readonly double _first, _later, _ownFirst, _ownLater;

    // What takes each end of the forecaster's interval, as a share of its mean, to that of the outlook.
    private readonly double _lowTimes, _highTimes;

    /// <param name="book">The campaign's demand.</param>
    /// <param name="outlook">Its outlook from the first period to come.</param>
    /// <param name="next">That period.</param>
    /// <param name="last">The last that the outlook covers.</param>
    public ExpectedDemand(IDemandBook book, Outlook outlook, int next, int last)
    {
        (_book, _remaining, _next, _last) = (book, outlook.Remaining, next, last);
        var own = book.Predict(next, next, last);
        _first = next == last ? _remaining.Mean : Math.Min(outlook.Next.Mean, _remaining.Mean);
        _ownFirst = book.Predict(next, next, Math.Min(next, last)).Mean;
        (_later, _ownLater) = (_remaining.Mean - _first, own.Mean - _ownFirst);
        var (planned, forecast) = (Relative(_remaining), Relative(own));
        (_lowTimes, _highTimes) = (forecast.Low > 0 ? planned.Low / forecast.Low : 1, planned.High / Math.Max(1, forecast.High));
    }

    /// <summary>The demand still to come in one period.</summary>
    public Forecast In(int period)
    {
        var own = _book.Predict(_next, period, period);
        return period == _next ? Relative(own).Times(_first) : Around(Later(own.Mean, periods: 1), own);
    }

    /// <summary>The demand from now to the end of a period.</summary>
    public Forecast UpTo(int end)
    {
        var own = _book.Predict(_next, _next, end);
        return end == _last ? _remaining
            : end == _next ? In(end)
            : Around(_first + Later(Math.Max(0, own.Mean - _ownFirst), end - _next), own);
    }

    private static Forecast Relative(Forecast forecast) => forecast.IsNegligible ? new(1) : forecast.Times(1 / forecast.Mean);

    private double Later(double own, int periods) =>
        _later * (_ownLater > 1e-9 ? own / _ownLater : periods / (double)(_last - _next));

    private Forecast Around(double mean, Forecast own)
    {
        var (_, low, high) = Relative(own);
        return new Forecast(1, Math.Min(1, low * _lowTimes), Math.Max(1, high * _highTimes)).Times(mean);
    }
}
