using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Parts;

/// <summary>Why Satchel does what it does, in one sentence.</summary>
internal static class Explanation
{
    private const int MostNamed = 3;

    public static string Of(CampaignView view) => view.Summary switch
    {
        { IsFinished: true } =>
            $"The campaign has finished, with a reward of {view.Units.Reward(Wording.Number(view.Status.Reward))} "
            + $"from a demand of {view.Units.Demand(Readable.Number(view.Status.DemandSeen))}.",
        { Period: < 1 } when view.Plan is null && TimeAxis.StartOf(view.Terms.Spec, 1) is { } start =>
            $"The campaign starts on {start} ({view.Terms.Spec.Timezone}).",
        { AllPaused: true } => "Satchel serves no demand, because every arm is paused.",
        { AnyArmFits: false, Status.Open: 0 } => "Satchel serves no demand, because no arm fits in what is left of the budgets.",
        { AnyArmFits: false } => "Open decisions hold what is left of the budgets, so Satchel is waiting for their outcomes.",
        _ when view.Plan is null => "No arm has been chosen yet. The mix appears with the first decision.",
        _ => $"Satchel {Mix(view.Plan, view.Terms)}; {Reason(view)}.",
    };

    private static string Mix(Plan plan, Terms terms)
    {
        ArmShare[] arms = [.. plan.Mix.Where(each => each.Arm != Terms.None).OrderByDescending(each => each.Share)];
        if (arms.Length == 0)
        {
            return "is serving no demand for now, to keep the budget for later";
        }

        int named = arms.Length > MostNamed + 1 ? MostNamed : arms.Length;
        List<string> parts = [.. arms.Take(named).Select((each, place) => Part(each.Share, terms.NameOf(each.Arm), place))];
        if (named < arms.Length)
        {
            string others = Readable.Count(arms.Length - named, "other arm");
            parts.Add(Part(arms.Skip(named).Sum(each => each.Share), others, named));
        }

        string unserved = plan.Mix[^1] is { Arm: Terms.None } none ? $", leaving {Readable.Share(none.Share)} unserved" : "";
        return $"{(IsOutdated(plan, terms) ? "last gave" : "is giving")} {Readable.List(parts)}{unserved}";
    }

    private static string Part(double share, string arm, int place) =>
        share >= 1 - 1e-9 ? $"all demand to {arm}" : $"{Readable.Share(share)}{(place == 0 ? " of demand" : "")} to {arm}";

    private static bool IsOutdated(Plan plan, Terms terms) =>
        plan.Mix.Any(each => each.Arm != Terms.None && terms.Arms[each.Arm].Paused);

    private static string Reason(CampaignView view)
    {
        (string Name, string Price)[] binding =
        [
            .. view.Summary.MostPressing.Select(resource => view.Status.Budgets[resource]).Where(each => each.ShadowPrice > 0)
                .Select(each => (each.Resource, Readable.Rough(each.ShadowPrice))),
        ];
        return binding switch
        {
            _ when IsOutdated(view.Plan!, view.Terms) => "the next decision will leave out what you paused",
            _ when view.Status is { Outcomes: 0, Expired: 0 } => "no outcome has come yet, so it is still trying the arms",
            [] when view.Status.Budgets.Count == 0 => "with no budgets, it only looks for the arm that earns most",
            [] => "no budget limits the reward, so it only looks for the arm that earns most",
            _ when new ArmReasons(view.Status).UnknownPrices is { } unknown => unknown,
            [var (name, price)] => $"{name} limits the reward, and {view.Units.Worth(name, price, "it")}",
            [var first, var second, ..] => $"{binding.Length} budgets limit the reward: "
                + $"{view.Units.Worth(first.Name, first.Price, first.Name)}, "
                + $"and {view.Units.Worth(second.Name, second.Price, second.Name)}",
        };
    }
}
