namespace Satchel.Reports;

/// <summary>A budget's use against an even pace, in a few words.</summary>
public static class Pace
{
    // Use is lumpy, so it is on pace within a tenth of the even use, plus a fiftieth of the budget for the early periods.
    private const double OfEvenUse = 0.1, OfBudget = 0.02;

    public static string Of(BudgetStatus budget, CampaignStatus status)
    {
        double slack = (OfEvenUse * budget.OnPace) + (OfBudget * (double)budget.Budget);
        return budget switch
        {
            { Excess: > 0 } => "over budget",
            _ when budget.Used == budget.Budget => "spent",
            _ when status.Period > status.Periods => "within budget",
            _ when (double)budget.Used > budget.OnPace + slack => "ahead of pace",
            _ when (double)(budget.Used + budget.Held) < budget.OnPace - slack => "behind pace",
            _ => "on pace",
        };
    }
}
