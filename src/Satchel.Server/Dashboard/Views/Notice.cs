using Satchel.Reports;

namespace Satchel.Server.Dashboard.Views;

/// <summary>A warning of the status, and its place on the dashboard.</summary>
/// <param name="Label">A few words, for a list.</param>
/// <param name="Section">The part of the campaign's page that has more.</param>
internal sealed record Notice(CampaignWarning Warning, string Label, string Section, string Tone = "warn")
{
    public static Notice Of(CampaignWarning warning, Summary summary) => Words.Parse<WarningKind>(warning.Code, "code") switch
    {
        WarningKind.AheadOfClock => new(warning, "ahead of the clock", "overview", "bad"),
        WarningKind.OverBudget => new(warning, "over budget", "budgets", "bad"),
        WarningKind.UsedAhead => new(warning, "used ahead", "budgets"),
        WarningKind.OutOfBudget => new(warning, "out of budget", "budgets"),
        WarningKind.AllPaused => new(warning, "all arms paused", "arms"),
        WarningKind.ArmDead => new(warning, "an arm earns nothing", "arms"),
        WarningKind.ArmChanged => new(warning, "an arm changed", "arms"),
        WarningKind.AdvicePassed => new(warning, "advice passed", "demand"),
        WarningKind.AdviceUnlikely => new(warning, "advice unlikely", "demand"),
        WarningKind.CannotServeAll => new(warning, "cannot serve all", "budgets"),
        WarningKind.NeverRefills => new(warning, "never refills", "budgets"),
        WarningKind.NeedsRevision => new(warning, "needs a revision", "flagged"),
        WarningKind.ExpiredFree => new(warning, "expired as free", "decisions"),
        WarningKind.Flagged => new(warning, $"{Readable.Number(summary.Flagged)} flagged", "flagged"),
        WarningKind.Overdue => new(warning, $"{Readable.Number(summary.Overdue)} overdue", "overdue"),
        _ => new(warning, warning.Code, "overview"),
    };
}
