using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>What has been learnt about each arm, and how the demand was shared among them.</summary>
internal static class ArmSection
{
    private const int PageSize = 15;
    private const int MostUseColumns = 3;
    private const int MostColumnsOfShares = 24;

    public static Html Of(CampaignView view, Query query)
    {
        // A short list keeps the file's order, so that no button moves.
        var arms = view.Status.Arms;
        bool many = arms.Count > PageSize;
        var found = arms.Index().Where(arm => !many || (query.Matches(arm.Item.Name) && (arm.Item.Paused || !query.Only)));
        var ranked = found.OrderByDescending(arm => arm.Item.Share > 0).ThenByDescending(arm => arm.Item.Served);
        var page = query.Cut([.. many ? ranked : found], PageSize);
        double[] ends = [0, .. page.Items.SelectMany(arm => new[] { arm.Item.Reward.Low, arm.Item.Reward.High })];
        var reasons = new ArmReasons(view.Status);
        var rows = page.Items.Select(arm => RowOf(view, arm.Index, reasons.Of(arm.Item), (ends.Min(), ends.Max())));

        string[] resources = view.Terms.Resources;
        var uses = resources.Length > MostUseColumns ? ["Use a unit"] : resources.Select(resource => $"{resource} a unit");
        string[] headings = ["Arm", "Latest share", "Served", view.Units.Title("Reward a unit"), .. uses, "Action"];
        return Blocks.Section(
            "arms",
            "Arms",
            Page.Note("Estimates are for one unit of demand. The range under each has an 80% chance of holding the truth."),
            Page.Note(view.Terms.Features.Length > 0 ? FeatureWords.UnequalArms : ""),
            many ? Blocks.Finder(query, "arms", "Find an arm", "Only paused arms") : Html.Empty,
            page.Count > 0 ? Blocks.Table("arms", headings, rows) : Html.Empty,
            Blocks.Pager(page, "arms"),
            page.Count > 0 ? Forget(view, page.Items.Select(arm => arm.Item.Name)) : Html.Empty,
            view.Course.FirstShown >= 0 ? Page.Grid(Shares(view).ToHtml(), Reward(view).ToHtml()) : Html.Empty);
    }

    /// <summary>It cannot be undone, so it is not a button in each row, where a stray click could reach it.</summary>
    private static Html Forget(CampaignView view, IEnumerable<string> arms)
    {
        var options = arms.Select(arm => Html.Of($"<option value='{arm}' data-key='{arm}'>{arm}</option>"));
        var form = Blocks.Action(view.Status.Name, "forget", Html.Of($"""
            <p class="note">If an arm is no longer what it was, Satchel can learn it afresh. This cannot be undone.</p>
            <label>The arm that changed<select name="arm" required><option value="">Choose one</option>{options}</select></label>
            <button class="primary">Forget what was learnt</button>
            """));
        return Html.Of($"<div class='tools' data-key='tools'>{Blocks.Fold("Forget an arm", form)}</div>");
    }

    private static Row RowOf(CampaignView view, int index, string why, (double, double) scale)
    {
        var arm = view.Status.Arms[index];
        var changed = arm.ChangedAt is { } period
            ? Html.Of($"<small class='warn'>changed {Wording.When(view.Terms, period)}</small>")
            : Html.Empty;
        var baseline = arm.Name == view.Terms.Spec.Baseline ? Html.Of($" {Marks.Badge("baseline")}") : Html.Empty;
        var (verb, deed) = arm.Paused ? ("Resume", "resume") : ("Pause", "pause");
        return new(arm.Name,
        [
            Html.Of($"{Marks.Swatch(view.InkOf(index))}{arm.Name}{baseline}{changed}<small class='why'>{why}</small>"),
            arm.Paused ? Marks.Badge("paused", "warn") : Html.Of($"{Readable.Share(arm.Share)}{Marks.Bar(arm.Share)}"),
            Html.Text(Readable.Number(arm.Served)),
            Html.Of($"<div class='ranged'>{Marks.Range(arm.Reward, scale)}<span>{Estimated(arm.Reward)}</span></div>"),
            .. Uses(arm, view.Terms.Resources),
            Blocks.Action(view.Status.Name, "arm", Html.Of($"""
                {Blocks.Hidden("arm", arm.Name)}<button name="do" value="{deed}" aria-label="{verb} {arm.Name}">{verb}</button>
                """)),
        ]);
    }

    private static IEnumerable<Html> Uses(ArmStatus arm, string[] resources)
    {
        var nothing = Html.Of($"<span class='quiet'>0</span>");
        if (resources.Length <= MostUseColumns)
        {
            return resources.Select(resource => arm.Used.TryGetValue(resource, out var use) ? Estimated(use) : nothing);
        }

        var each = arm.Used.Select(use => Html.Of($"<div>{use.Key} {Estimated(use.Value)}</div>"));
        string count = Readable.Count(arm.Used.Count, "resource");
        return [arm.Used.Count == 0 ? nothing : Html.Of($"<details><summary>{count}</summary>{each}</details>")];
    }

    private static Html Estimated(Estimate estimate) =>
        Html.Of($"{Readable.Number(estimate.Mean)}<small>{Wording.Range(estimate)}</small>");

    private static ShareChart Shares(CampaignView view)
    {
        var (course, others) = (view.Course, view.Status.Arms.Count - view.NamedArms.Length);
        int idle = course.FirstShown;

        // One arm a period would be a bar code, so neighbouring steps share a column.
        int most = view.Terms.Spec.Decide == DecideMode.PerPeriod ? MostColumnsOfShares : 2 * MostColumnsOfShares;
        Step[][] columns = [.. course.Steps[idle..].Chunk(((course.Steps.Length - idle - 1) / most) + 1)];
        Layer LayerOf(string name, Func<Step, double> amount) =>
            new(name, [.. columns.Select(column => Math.Max(0, column.Sum(amount)))]);

        var layers = view.NamedArms.Select((arm, place) => LayerOf(view.Terms.NameOf(arm), step => step.ServedBy[place]))
            .ToList();
        if (others > 0)
        {
            var rest = LayerOf(Readable.Count(others, "other"), step => step.Served - step.ServedBy.Sum());
            layers.Add(rest with { Others = true });
        }

        layers.Add(LayerOf("not served", step => step.Demand - step.Served) with { Idle = true });
        double[] edges = [course.Edges[idle], .. columns.Select(column => column[^1].End)];
        return new("Shares over time", course.Axis, "Share of demand", edges, layers);
    }

    private static LineChart Reward(CampaignView view) => new(
        "Reward over time",
        view.Course.Axis,
        new(view.Units.Title("Reward so far")) { FromZero = view.Range.IsAll },
        [new("Earned", view.Course.Edges, view.Course.SoFar(step => step.Reward)) { Ink = Ink.Blue }]);
}
