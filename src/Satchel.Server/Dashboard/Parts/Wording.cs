using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Parts;

/// <summary>Values in the words of the person who owns the budget.</summary>
internal static class Wording
{
    public static string Number(decimal amount) => Readable.Number((double)amount);

    public static string About(double value) => $"about {Readable.Rough(value)}";

    public static string Range(Estimate estimate) => $"{Readable.Rough(estimate.Low)} to {Readable.Rough(estimate.High)}";

    /// <summary>Names the first few, and counts the rest.</summary>
    public static string Some(IReadOnlyList<string> items, int most) =>
        Readable.List(items.Count > most + 1 ? [.. items.Take(most), $"{Readable.Number(items.Count - most)} more"] : items);

    public static string Progress(Summary summary) =>
        summary.Period < 1 ? "Not started"
        : summary.IsFinished ? "Finished"
        : !summary.Status.HasEnd ? $"Period {Readable.Number(summary.Period)}, with no end"
        : $"Period {Readable.Number(summary.Period)} of {Readable.Number(summary.Status.Periods)}";

    /// <summary>The window that a budget's own figures describe. Null if it never refills.</summary>
    public static WindowStatus? Tightest(BudgetStatus budget) =>
        budget.Windows.FirstOrDefault(window => (window.Budget, window.Used) == (budget.Budget, budget.Used));

    /// <summary>A period by its date, where there is a clock.</summary>
    public static string When(Terms terms, int period) =>
        TimeAxis.StartOf(terms.Spec, period) is { } date ? $"on {date}" : $"in period {Readable.Number(period)}";

    public static string Of(OutcomeFlag flag) => flag switch
    {
        OutcomeFlag.DroppedUse => "left out a use",
        OutcomeFlag.NeedsRevision => "needs a revision",
        OutcomeFlag.NoDemand => "no demand given",
        _ => flag.Word().Replace('-', ' '),
    };

    public static string Of(Amounts amounts, Units units, int most = 2) =>
        Some([.. amounts.Where(each => each.Amount > 0).Select(each => units.Named(each.Resource, Number(each.Amount)))], most);

    /// <summary>What the caller was told to do.</summary>
    public static string Of(Decision decision) => decision switch
    {
        { Reason: NoneReason.Saving } => "none, to save budget",
        { Reason: { } reason } => $"none: {reason.Word().Replace('-', ' ')}",
        { Shares: { } shares } =>
            Some([.. shares.OrderByDescending(each => each.Value).Select(each => $"{Readable.Share(each.Value)} {each.Key}")], 2),
        _ => decision.Arm!,
    };

    public static Html Time(DateTimeOffset time, DateTimeOffset now)
    {
        string span = (now - time).Duration() switch
        {
            { TotalSeconds: < 90 } gap => $"{gap.TotalSeconds:0} s",
            { TotalMinutes: < 90 } gap => $"{gap.TotalMinutes:0} min",
            { TotalHours: < 48 } gap => $"{gap.TotalHours:0} h",
            var gap => $"{gap.TotalDays:0} days",
        };
        string words = span == "0 s" ? "just now" : time < now ? $"{span} ago" : $"in {span}";
        return Html.Of($"<time datetime='{time.UtcDateTime:s}Z' title='{time:u}'>{words}</time>");
    }
}
