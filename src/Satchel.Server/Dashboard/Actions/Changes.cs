using Satchel.Reports;

namespace Satchel.Server.Dashboard.Actions;

/// <summary>Changes to a campaign's terms and advice. Each starts from the terms as they stand, so none undoes another.</summary>
internal static class Changes
{
    public static string Budget(Campaign campaign, DateTimeOffset now, Form form)
    {
        var spec = campaign.Spec;
        string resource = Check.OneOf(form["resource"], campaign.State.Terms.Resources, "resource");
        decimal amount = form.Amount("budget", "The budget") ?? throw Form.Missing("The budget");
        Amounts budgets = [.. spec.Budgets.Select(budget => budget.Resource == resource ? (resource, amount) : budget)];
        campaign.Amend(now, spec with { Budgets = budgets });
        return FormattableString.Invariant($"The budget of {resource} is now {amount:#,0.############}.");
    }

    public static string Arm(Campaign campaign, DateTimeOffset now, Form form)
    {
        var spec = campaign.Spec;
        string name = Check.OneOf(form["arm"], spec.Arms.Select(arm => arm.Name), "arm");
        bool paused = Check.OneOf(form["do"], ["pause", "resume"], "do") == "pause";
        Arm[] arms = [.. spec.Arms.Select(arm => arm.Name == name ? arm with { Paused = paused } : arm)];
        campaign.Amend(now, spec with { Arms = arms });
        return $"{name} is {(paused ? "paused" : "back in use")} from the next decision.";
    }

    public static string Advice(Campaign campaign, DateTimeOffset now, Form form)
    {
        string kind = Check.OneOf(form["kind"], ["total", "remaining", "clear"], "kind");
        if (kind == "clear")
        {
            campaign.Advise(now, null);
            return "The advice is cleared. Satchel follows its own forecast again.";
        }

        double demand = form.Units("demand", "The demand") ?? throw Form.Missing("The demand");
        if (kind == "total")
        {
            campaign.Advise(now, demand);
        }
        else
        {
            campaign.AdviseRemaining(now, demand);
        }

        return $"Satchel now plans for a total demand of {Readable.Number(campaign.State.Demand.Advice!.Value)}.";
    }
}
