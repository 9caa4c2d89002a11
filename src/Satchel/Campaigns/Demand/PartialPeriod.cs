using Satchel.Forecasting;

namespace Satchel;

/// <summary>Per request, a plan is made in the middle of a period, and the requests counted so far are news.</summary>
internal static class PartialPeriod
{
    // What the forecast of a period weighs against its count so far, in periods: with real demand behind it, and as a mere guess.
    private const double TrustInForecast = 0.5;
    private const double TrustInGuess = 0.02;

    /// <summary>Moves the counted requests into the past, and predicts the rest of the period.</summary>
    public static Outlook Adjust(Outlook outlook, double counted, double? elapsed, int laterPeriods, bool hasEvidence)
    {
        var whole = outlook.Next;
        double rest = Math.Max(1, Rest(whole, counted, elapsed, hasEvidence ? TrustInForecast : TrustInGuess));
        var remaining = outlook.Remaining;
        double later = Math.Max(0, remaining.Mean - whole.Mean);
        if (!hasEvidence && counted > whole.High)
        {
            // The first period has outrun the guess, and is the only evidence on those that follow.
            later = Math.Max(later, laterPeriods * (counted + rest));
        }

        return outlook with
        {
            Past = outlook.Past + counted,
            Next = new Forecast(rest),
            Remaining = remaining.Mean > 0 ? remaining.Times((rest + later) / remaining.Mean) : new Forecast(rest + later),
        };
    }

    private static double Rest(Forecast whole, double counted, double? elapsed, double trust) => elapsed switch
    {
        { } gone => (1 - gone) * (counted + (trust * whole.Mean)) / (gone + trust),
        _ when counted < whole.Mean => whole.Mean - counted,
        _ => counted / 2,
    };
}
