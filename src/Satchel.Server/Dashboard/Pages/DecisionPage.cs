using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Actions;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Sections;

namespace Satchel.Server.Dashboard.Pages;

/// <summary>One decision, with its reasons and a form that holds its outcome.</summary>
internal static class DecisionPage
{
    public static Html Of(Terms terms, DecisionRecord record, DateTimeOffset now)
    {
        var (decision, campaign) = (record.Decision, terms.Spec.Name);
        string most = Wording.Of(decision.Allowance, new Units(terms.Spec.Units), Limits.Resources);
        string allowance = most == "" ? "" : $"Its allowance was {most}.";
        string date = decision.Period > 0 && TimeAxis.StartOf(terms.Spec, decision.Period) is { } start ? $" ({start})" : "";
        var expiry = record is { IsOpen: true, Decision.ExpiresAt: { } time }
            ? Html.Of($" It expires {Wording.Time(time, now)}.")
            : Html.Empty;
        return Html.Of($"""
            <p><a href="{Paths.Campaign(campaign)}#decisions">← {campaign}</a></p>
            <h1>Decision {decision.Id}</h1>
            <p class="lead">In period {decision.Period:N0}{date}, Satchel chose {Wording.Of(decision)}.</p>
            {Page.Note(allowance)}
            <p>{DecisionSection.State(record)}{expiry}</p>
            {ReasonSection.Of(terms, decision)}
            <section class="card" id="outcome"><h2>{(record.Outcome is null ? "Record" : "Correct")} the outcome</h2>
            <p class="note">Give totals. They replace whatever was reported or assumed, in the budgets and in what is learnt.
            Leave the reward blank if it is still to come.</p>
            {Blocks.Action(campaign, "outcome", Fields(terms, record))}
            </section>
            """);
    }

    private static Html Fields(Terms terms, DecisionRecord record)
    {
        var parts = record.Outcome is { } outcome
            ? terms.PartsOf(record.Decision, outcome).All()
                .ToDictionary(part => part.Arm, part => (OutcomePart?)part)
            : [];
        return Html.Of($"""
            {Blocks.Hidden("id", record.Decision.Id)}
            {(terms.PerRequest ? Html.Empty : Blocks.NumberField("Demand", "demand", record.Outcome?.Demand))}
            {Correction.ArmsOf(record, terms).Select(arm => Arm(terms, record, arm, parts.GetValueOrDefault(terms.NameOf(arm))))}
            <button class="primary" data-key="save">Save the outcome</button>
            """);
    }

    private static Html Arm(Terms terms, DecisionRecord record, int arm, OutcomePart? part)
    {
        // An arm that a split outcome left out served nothing. Elsewhere, a served that was left out follows the demand.
        bool split = Correction.IsByArm(record);
        int? absent = split && record.Outcome is not null ? 0 : null;
        double? served = split ? part?.Served ?? absent : record.Outcome?.Served;
        decimal? reward = part is { } known ? (known.IsRated ? known.Reward : null) : absent;
        var servedField = Blocks.NumberField(split ? "Served" : "Served, if not all", Correction.Field("served", arm), served);
        var uses =
            from resource in terms.Resources.Index()
            where (arm != Terms.None && terms.MaxUse[arm][resource.Index] > 0) || part?.Used[resource.Item] > 0
            let name = Correction.Field("used", arm, resource.Index)
            select Blocks.NumberField(
                $"{resource.Item} used", name, record is { AwaitsUse: true, HasUse: false } ? null : part?.Used[resource.Item]);
        return Html.Of($"""
            <fieldset data-key="{arm}"><legend>{terms.NameOf(arm)}</legend>
            {(terms.PerRequest ? Html.Empty : servedField)}
            {Blocks.NumberField("Reward", Correction.Field("reward", arm), reward, signed: true)}{uses}
            </fieldset>
            """);
    }
}
