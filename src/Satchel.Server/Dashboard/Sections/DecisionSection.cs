using Satchel.Reports;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;
using Satchel.Storage.History;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>The outcomes that need a look, the latest decisions, and the way to any other.</summary>
internal static class DecisionSection
{
    private const int MostStale = 10;

    private static readonly string[] Headings = ["Choice", "Reward", "Used", "Outcome", "Action"];

    public static Html Of(CampaignView view) => Html.Join(Flagged(view), Overdue(view), Recent(view));

    /// <summary>What has become of a decision.</summary>
    public static Html State(DecisionRecord record) => record switch
    {
        { Flags.Count: > 0 } => Html.Join(record.Flags.Select(flag =>
            Html.Of($"{Marks.Badge(Wording.Of(flag), flag == OutcomeFlag.Late ? "quiet" : "warn")} "))),
        { Outcome: not null, IsOpen: true } => Marks.Badge(record.HasUse ? "more to come" : "use awaited"),
        { Outcome: not null, Assumed.Count: > 0 } => Marks.Badge("rest counted as spent"),
        { HasFailed: true } => Marks.Badge("failed"),
        { Outcome: not null, IsRated: false } => Marks.Badge("use reported", "good"),
        { Outcome: not null } => Marks.Badge("reported", "good"),
        { Expired: true } => Marks.Badge(record.Decision.Missing == MissingOutcome.Spent ? "counted as spent" : "expired"),
        { Decision.Reason: not null } => Marks.Badge("none due"),
        _ => Marks.Badge("awaited"),
    };

    private static Html Flagged(CampaignView view) => view.Summary.Flagged == 0 ? Html.Empty : Blocks.Section(
        "flagged",
        "Flagged outcomes",
        Page.Note("These passed an allowance or an arm's max or min, or left something out. They count in full, so correct any "
            + $"that was mistyped.{Rest(view.Summary.Flagged, view.Flagged.Length)}"),
        Table(view, "Reported", view.Flagged.Select(each => RowOf(view, each))));

    private static Html Overdue(CampaignView view)
    {
        var (stale, expired) = (view.Summary.Stale, view.Summary.Lapsed);
        ListedDecision[] listed = expired > 0 ? view.Overdue : [];
        Row[] rows =
        [
            .. stale.Take(MostStale).Select(decision => RowOf(view, new DecisionRecord(decision), Html.Text("never"))),
            .. listed.Select(each => RowOf(view, each)),
        ];
        string holds = stale.Length > 0 ? " A decision holds its allowance until it has one, or expires." : "";
        return view.Summary.Overdue == 0 ? Html.Empty : Blocks.Section(
            "overdue",
            "Overdue outcomes",
            Page.Note($"No outcome has come for these.{holds}{Rest(view.Summary.Overdue, rows.Length)}"),
            Table(view, "Expired", rows));
    }

    private static Html Recent(CampaignView view)
    {
        string path = Paths.Campaign(view.Status.Name);
        string routine = view.Terms.ExpiryIsRoutine && view.Status.Expired > 0
            ? $"{Readable.Count(view.Status.Expired, "decision")} expired with no outcome, which counts as zero."
            : "";
        return Blocks.Section(
            "decisions",
            "Recent decisions",
            Page.Note(view.Recent.Length == 0 ? "There are none yet. They come when your application asks." : routine),
            Table(view, "Decided", view.Recent.Select(each => RowOf(view, each))),
            Html.Of($"""
                <div class="tools" data-key="tools">
                <form class="finder" action="{path}/decision">
                <label>Correct any decision, by its id<input name="id" required></label>
                <button>Open</button></form>
                <p><a class="button" href="{path}/log">Download the log (CSV)</a>
                <a class="button" href="{path}/events">Download every event (JSON lines)</a></p>
                </div>
                """));
    }

    private static string Rest(long all, int listed) =>
        all > listed ? $" {Readable.Number(all - listed)} more can be found in the download of every event." : "";

    private static Html Table(CampaignView view, string when, IEnumerable<Row> rows) => rows.ToArray() is [_, ..] some
        ? Blocks.Table("decisions", [view.Terms.PerRequest ? "Decision" : "Period", when, .. Headings], some)
        : Html.Empty;

    private static Row RowOf(CampaignView view, ListedDecision listed) =>
        RowOf(view, listed.Record, Wording.Time(listed.Time, view.Now));

    private static Row RowOf(CampaignView view, DecisionRecord record, Html when)
    {
        var decision = record.Decision;
        OutcomeParts? parts = record.Outcome is { } outcome ? view.Terms.PartsOf(decision, outcome) : null;
        string[] used =
        [
            .. from resource in view.Terms.Resources
               let amount = parts?.Used(resource) ?? 0
               where amount > 0
               select view.Units.Named(resource, Wording.Number(amount)),
        ];
        string verb = parts is null ? "Record" : "Correct", page = Paths.Decision(view.Status.Name, decision.Id);
        return new(FormattableString.Invariant($"{decision.Sequence}"),
        [
            Html.Of($"<a href='{page}'>{decision.Id}</a>"),
            when,
            Html.Text(Wording.Of(decision)),
            Html.Text(
                parts is not { } all ? "–" : all.IsRated ? Wording.Number(all.All().Sum(part => part.Reward)) : "not rated"),
            Html.Text(used.Length > 0 ? Wording.Some(used, 2) : parts is null || record.AwaitsUse ? "–" : "nothing"),
            State(record),
            Html.Of($"<a href='{page}' aria-label='{verb} {decision.Id}'>{verb}</a>"),
        ]);
    }
}
