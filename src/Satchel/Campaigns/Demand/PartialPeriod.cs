using Satchel.Forecasting;

namespace Satchel;

/// <summary>Per request, a plan is made in the middle of a period, and the requests counted so far are news.</summary>
/// <param name="Counted">The period's requests so far.</param>
/// <param name="Elapsed">The part of the period that has gone by, if a clock tells.</param>
/// <param name="Missed">The part that went by before the campaign was created.</param>
/// <param name="HasEvidence">Whether the forecast rests on demand that was really seen.</param>
internal readonly record struct PartialPeriod(double Counted, double? Elapsed, double Missed, bool HasEvidence)
{
    // What the forecast of a period weighs against its count so far, in periods: with real demand behind it, and as a mere guess.
    private const double TrustInForecast = 0.5;
    private const double TrustInGuess = 0.02;

    /// <summary>The period's length.</summary>
    public required double Hours { get; init; }

    /// <inheritdoc cref="Persistence.Belief"/>
    public required double Belief { get; init; }

    /// <summary>Moves the counted requests into the past, and predicts the rest of the period.</summary>
    public Outlook Adjust(Outlook outlook, int laterPeriods)
    {
        var whole = outlook.Next;
        var remaining = outlook.Remaining;
        double rest = Math.Max(1, Rest(whole.Mean));
        double later = Math.Max(0, remaining.Mean - whole.Mean);
        if (!HasEvidence && Counted > (1 - Missed) * whole.High)
        {
            // The first period has outrun the guess, and is the only evidence on those that follow.
            later = Math.Max(later, laterPeriods * (Elapsed is { } gone ? Rate(whole.Mean, gone) : Counted + rest));
        }

        return outlook with
        {
            Past = outlook.Past + Counted,
            Next = new Forecast(rest),
            Remaining = remaining.IsNegligible ? new Forecast(rest + later) : remaining.Times((rest + later) / remaining.Mean),
        };
    }

    /// <summary>The same, except that requests beyond the period's forecast come out of the later periods' demand.</summary>
    public Outlook AsHorizon(Outlook outlook) => Counted < outlook.Next.Mean
        ? Adjust(outlook, laterPeriods: 0)
        : Adjust(outlook with { Next = outlook.Remaining }, laterPeriods: 0);

    private double Rest(double forecast) =>
        Elapsed is { } gone ? (1 - gone) * Rate(forecast, gone)
        : Counted < forecast ? forecast - Counted
        : Counted / 2;

    /// <summary>The requests that a whole period would bring from now on.</summary>
    private double Rate(double forecast, double gone)
    {
        double trust = HasEvidence ? TrustInForecast : TrustInGuess;
        double measured = (Counted + (trust * forecast)) / (Math.Max(0, gone - Missed) + trust);

        // A mere burst is expected again once a period, and at most hourly: enough that a flood cannot take a whole budget.
        double ifBurst = Math.Max(forecast, Counted * Math.Min(1, Hours));
        return HasEvidence || measured <= ifBurst ? measured : double.Lerp(ifBurst, measured, Belief);
    }
}
