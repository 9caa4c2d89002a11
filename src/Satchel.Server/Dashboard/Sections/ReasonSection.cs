using Satchel.Reports;
using Satchel.Server.Dashboard.Parts;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>What a decision's request said of itself, and why its arm won. All of it is as it stood at the time.</summary>
internal static class ReasonSection
{
    private static readonly ArmScore Idle = new(Terms.None, 0, 0);

    public static Html Of(Terms terms, Decision decision) => Html.Join(Why(terms, decision), Features(terms, decision));

    /// <summary>One sentence on a decision that features made.</summary>
    public static string Verdict(Terms terms, Decision decision)
    {
        var ranked = Ranked(decision);
        string best = terms.NameOf(ranked[0].Arm), chance = Readable.Share(decision.Probability ?? 1);
        string afterCost = ranked.Any(score => score.Cost > 0) ? " after its cost" : "";
        string leader = ranked[0] == Idle
            ? "No arm on offer was expected to earn more than the budget that it would use is worth later"
            : $"Of the arms on offer, {best} was expected to earn the most{afterCost}";
        return best == decision.Arm
            ? $"{leader}. The chance of {best} was {chance}."
            : $"{leader}. But {decision.Arm} had a chance of {chance}: Satchel also tries an arm that it is unsure of, and "
                + "shares out close calls to keep the budgets on pace.";
    }

    private static ArmScore[] Ranked(Decision decision) =>
        [.. decision.Scores.Append(Idle).OrderByDescending(score => score.Reward - score.Cost)];

    private static Html Why(Terms terms, Decision decision) => decision.Scores.Length == 0 ? Html.Empty : Blocks.Section(
        "why",
        "Why",
        Page.Paragraph(Verdict(terms, decision)),
        Blocks.Table(
            "scores",
            ["Arm", "Reward", "Cost", "Difference"],
            Ranked(decision).Select(score => RowOf(terms.NameOf(score.Arm), score, decision))),
        Page.Note("The arm won among those on offer: one that was paused, excluded by the request, or too large for what was "
            + "free took no part. The table has the leading ones. A reward gets the benefit of the doubt while it is little "
            + "known, and a cost is the arm's use at the budgets' shadow prices."));

    private static Row RowOf(string arm, ArmScore score, Decision decision) => new(arm,
    [
        Html.Of($"{arm} {(arm == decision.Arm ? Marks.Badge("chosen", "good") : Html.Empty)}"),
        .. new[] { score.Reward, score.Cost, score.Reward - score.Cost }.Select(value => Html.Text(Readable.Number(value))),
    ]);

    private static Html Features(Terms terms, Decision decision) => terms.Features.Length == 0 ? Html.Empty : Blocks.Section(
        "request",
        "The request",
        Html.Of($"<dl class='card values'>{terms.Features.Select(each => Value(each.Name, decision.Features[each.Name]))}</dl>"));

    private static Html Value(string feature, FeatureValue value) => value.IsMissing
        ? Html.Of($"<div><dt>{feature}</dt><dd class='quiet'>not given</dd></div>")
        : Html.Of($"<div><dt>{feature}</dt><dd>{value.ToString()}</dd></div>");
}
