namespace Satchel.Reports;

/// <summary>A budget's use against an even pace, in a few words.</summary>
public static class Pace
{
    // Use is lumpy, so it is on pace within a tenth of the even use, plus a fiftieth of the budget for the early periods.
    private const double OfEvenUse = 0.1, OfBudget = 0.02;

    public static string Of(BudgetStatus budget, CampaignStatus status)
    {
        // A daily cap that is not used up on a quiet day is no concern while the month keeps its pace.
        bool behind = IsBehind(budget.Used + budget.Held, budget.OnPace, budget.Budget)
            && budget.Windows.All(window => IsBehind(window.Used + window.Held, window.OnPace, window.Budget));
        return budget switch
        {
            { Excess: > 0 } => "over budget",
            _ when budget.Used == budget.Budget => "spent",
            _ when status.Period > status.Periods => "within budget",
            _ when (double)budget.Used > budget.OnPace + Slack(budget.OnPace, budget.Budget) => "ahead of pace",
            _ when behind => "behind pace",
            _ => "on pace",
        };
    }

    private static bool IsBehind(decimal taken, double onPace, decimal budget) => (double)taken < onPace - Slack(onPace, budget);

    private static double Slack(double onPace, decimal budget) => (OfEvenUse * onPace) + (OfBudget * (double)budget);
}
