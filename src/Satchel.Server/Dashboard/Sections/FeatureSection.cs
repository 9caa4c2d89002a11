using Satchel.Reports;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>Which features matter, who gets which arm, and what that gains.</summary>
internal static class FeatureSection
{
    public static Html Of(CampaignView view) => view.Status.Features is not { } report ? Html.Empty : Blocks.Section(
        "features",
        "Features",
        Page.Paragraph(FeatureWords.Gain(report)),
        FeatureWords.Leading(report) is [_, ..] leading
            ? Html.Join(
                Page.Note($"{FeatureWords.Unexplored} A bar's empty part is not served."),
                Page.Grid(leading.Select(effect => Card(view, effect))))
            : Html.Empty,
        Page.Note(FeatureWords.Others(report)));

    private static Html Card(CampaignView view, FeatureEffect effect) => Html.Of($"""
        <div class="card feature" data-key="{effect.Name}">
        <h3>{effect.Name} {Marks.Badge($"importance {Readable.Share(effect.Importance)}")}</h3>
        <dl>{effect.Groups.Select(group => Group(view, group))}</dl></div>
        """);

    private static Html Group(CampaignView view, FeatureGroup alike)
    {
        var served =
            from share in alike.Shares
            let arm = view.Terms.IndexOfArm(share.Key)
            where arm != Terms.None
            group share.Value by view.InkOf(arm) into ofInk
            orderby ofInk.Key
            select (ofInk.Key, ofInk.Sum());
        return Html.Of($"""
            <dt>{alike.Label}<small>{Readable.Share(alike.Requests)} of requests</small></dt>
            <dd>{Marks.Stack(served)}<small>{FeatureWords.Arms(alike)}</small></dd>
            """);
    }
}
