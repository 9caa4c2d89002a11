using Satchel.Policies;

namespace Satchel;

/// <summary>Reads the budgets' part of the status, in the windows of one period.</summary>
/// <param name="state">The campaign.</param>
/// <param name="situation">Entered at the first period to come.</param>
/// <param name="period">The current period, inside the horizon.</param>
/// <param name="next">The first period to come, which may lie beyond it.</param>
internal sealed class BudgetReport(CampaignState state, Situation situation, int period, int next)
{
    /// <summary>A resource's window with the least free, and the others beside it.</summary>
    /// <param name="resource">Its index.</param>
    /// <param name="price">Its shadow price.</param>
    /// <param name="perUnit">What the plan uses of it for each unit of demand.</param>
    public BudgetStatus Of(int resource, double price, double perUnit)
    {
        var accounts = state.Ledger.Accounts;
        var tightest = accounts.Tightest(resource, period);
        var window = Of(tightest);
        double toCome = Math.Max(0, ToCome(window.LastPeriod) - state.Demand.Covered(state.Open.All.Where(IsInWindow), next));
        double left = situation.LeftIn(tightest.At(period), resource), expected = left - (toCome * perUnit);
        bool runsOut = price > 0 && situation.Until(resource) == window.LastPeriod;
        return new BudgetStatus(state.Terms.Resources[resource])
        {
            Budget = window.Budget,
            Used = window.Used,
            Held = window.Held,
            ShadowPrice = price,
            OnPace = window.OnPace,
            ExpectedLeft = runsOut ? 0 : Math.Max(0, expected),
            Windows = accounts[resource] is [{ Cap.Window.Every: null }] ? [] : [.. accounts[resource].ToArray().Select(Of)],
        };

        bool IsInWindow(Decision open) => open.Period <= window.LastPeriod;
    }

    private WindowStatus Of(Account account)
    {
        var (balance, terms) = (account.At(period), state.Terms);
        int last = Math.Min(balance.Last, terms.Spec.Periods);
        double gone = Gone(balance.First, last), demand = gone + ToCome(last);
        return new WindowStatus
        {
            Every = account.Cap.Window.Every,
            Budget = balance.Budget,
            Used = balance.Used,
            Held = balance.Held,
            OnPace = (double)balance.Budget * (demand > 0 ? gone / demand : 1),
            FirstPeriod = balance.First,
            LastPeriod = last,
            RefillsAt = last < terms.Spec.Periods ? terms.Calendar?.StartOf(last + 1) : null,
        };
    }

    private double ToCome(int last) => next > last ? 0 : situation.DemandUpTo(last).Mean;

    /// <summary>The demand of a window that has come. Once the campaign exists, an unknown period is a usual one.</summary>
    private double Gone(int first, int last)
    {
        double past = situation.Outlook.Past;
        first = state.Terms.Refills ? Math.Max(first, state.Terms.PeriodAt(state.CreatedAt) ?? 1) : first;
        if (first == 1 && next <= last + 1)
        {
            return past;
        }

        double gone = 0;
        for (int each = first; each <= Math.Min(last, next); each++)
        {
            gone += state.Demand[each] ?? (each < next ? past / (next - 1) : 0);
        }

        return gone;
    }
}
