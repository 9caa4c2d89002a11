using Satchel.Forecasting;
using Satchel.Numerics;

namespace Satchel;

/// <summary>What advice makes of the forecaster's outlook.</summary>
/// <param name="Advice">The advice.</param>
/// <param name="SeenBefore">The demand that had been seen when it was given.</param>
internal sealed record AdviceInForce(Advice Advice, double SeenBefore)
{
    /// <summary>Advice with no range is an order, so it is not doubted while this much of its demand lies ahead.</summary>
    private const double UntestedAhead = 0.8;

    // Unlikely advice asks for this many half-widths of the forecast's interval, and this share of it, beyond the forecast.
    private const double UnlikelyWidths = 2;
    private const double UnlikelyShare = 0.1;

    public static void Save(AdviceInForce? given, BinaryWriter writer) => writer.WriteArray<double>(given switch
    {
        null => [],
        ((var total, var (low, high)), var seen) => [seen, total, low, high],
        _ => [given.SeenBefore, given.Advice.Total],
    });

    public static AdviceInForce? Restore(BinaryReader reader) => reader.ReadArray<double>() switch
    {
        [var seen, var total, var low, var high] => new(new(total, (low, high)), seen),
        [var seen, var total] => new(new(total), seen),
        _ => null,
    };

    /// <summary>The outlook under the advice, or null if demand has passed it, so that it says nothing of the rest.</summary>
    /// <param name="outlook">The forecaster's own.</param>
    /// <param name="seen">The demand seen by now.</param>
    /// <param name="hasEvidence">Whether the forecast rests on demand that was really seen.</param>
    public Outlook? ApplyTo(Outlook outlook, double seen, bool hasEvidence)
    {
        var (past, forecast) = (outlook.Past, outlook.Remaining);
        if (Advice.Most - past < outlook.Least)
        {
            return null;
        }

        bool asGiven = Advice.Total - past >= outlook.Least && (Advice.Range is null || !hasEvidence || forecast.IsNegligible);
        var (low, high) = Advice.Range ?? (Advice.Total, Advice.Total);
        var remaining = asGiven
            ? new Forecast(Advice.Total - past, Math.Max(0, low - past), high - past)
            : new Weighing(new(Advice.Total, low, high), past, forecast, Ahead(outlook, seen)).Remaining();
        bool nextIsGuess = !hasEvidence && !forecast.IsNegligible;
        return outlook with
        {
            Next = nextIsGuess ? outlook.Next.Times(remaining.Mean / forecast.Mean) : outlook.Next,
            Remaining = remaining,
            Total = asGiven ? Advice.Total : past + remaining.Mean,
        };
    }

    /// <summary>Whether it lies, with all of its range, far outside the forecaster's outlook.</summary>
    public bool IsUnlikely(Outlook outlook, double seen)
    {
        var (mean, low, high) = outlook.Remaining;
        double nearest = Math.Clamp(outlook.Total, Advice.Range?.Low ?? Advice.Total, Advice.Most), gap = nearest - outlook.Total;
        return Advice.Most > seen && (Advice.Range is not null || Ahead(outlook, seen) < UntestedAhead)
            && Math.Abs(gap) > Math.Max(UnlikelyWidths * (gap > 0 ? high - mean : mean - low), UnlikelyShare * mean)
            && Math.Abs(gap) > UnlikelyShare * UnlikelyShare * nearest;
    }

    /// <summary>Of the demand that was to come when the advice was given, the share that still is.</summary>
    private double Ahead(Outlook outlook, double seen) =>
        outlook.Remaining.Mean / (outlook.Remaining.Mean + Math.Max(outlook.Least, seen - SeenBefore));
}
