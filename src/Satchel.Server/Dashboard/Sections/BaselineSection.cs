using Satchel.Reports;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>What Satchel has earned over the arm that its user would have chosen.</summary>
internal static class BaselineSection
{
    public static Html Of(CampaignView view) => view.Status.Baseline is not { } report ? Html.Empty : Html.Of($"""
        <section class="card" id="baseline" aria-label="Gain over the baseline">
        <p>{BaselineWords.Sentence(report, view.Units)}</p>
        <details><summary>How this is estimated</summary><p class="note">{Method(report, view)}</p></details>
        </section>
        """);

    private static string Method(BaselineReport report, CampaignView view) =>
        $"The baseline gives all demand to {report.Arm} until a budget is gone. While a budget's time is not over, it gets the "
        + "share that goes with the demand so far, or what Satchel has used if that is more. "
        + (view.Status.Features is null
            ? $"What {report.Arm} earns and uses is taken from its outcomes in this campaign. "
            : $"What {report.Arm} would do for the requests that it did not get is taken from the features' model. ")
        + "Satchel plays it no more often for this, and cannot see a change in it while it is not played.";
}
