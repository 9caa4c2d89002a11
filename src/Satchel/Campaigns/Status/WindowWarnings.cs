using Satchel.Planning;

namespace Satchel;

/// <summary>The warnings about budgets that refill, and about serving all demand.</summary>
internal static class WindowWarnings
{
    /// <summary>Each current window that has been passed, and each one just before, since outcomes may come late.</summary>
    public static IEnumerable<FormattableString> Excesses(CampaignState state, int period)
    {
        period = Math.Clamp(period, 1, state.Terms.Spec.Periods);
        return
            from resource in Enumerable.Range(0, state.Terms.Resources.Length)
            from account in state.Ledger.Accounts[resource].ToArray()
            let current = account.At(period)
            from balance in current.First > 1 ? [account.At(current.First - 1), current] : new[] { current }
            let excess = balance.Used - balance.Budget
            where excess > 0
            let which = account.Cap.Window.Every is { } every ? $" for {every} from period {balance.First}" : ""
            select (FormattableString)$"{account.Cap.Window.Resource} has passed its budget{which} by {excess:#,0.############}";
    }

    /// <summary>Use that a current window does not count, since it is booked to a later one, as after a rewind.</summary>
    public static IEnumerable<FormattableString> UsesAhead(CampaignState state, int period)
    {
        if (state.Terms is not { Refills: true, Calendar: not null })
        {
            return [];
        }

        period = Math.Clamp(period, 1, state.Terms.Spec.Periods);
        var accounts = state.Ledger.Accounts;
        return
            from resource in Enumerable.Range(0, state.Terms.Resources.Length)
            let last = accounts[resource].ToArray().Min(account => account.At(period).Last)
            let later = accounts.Lines.Where(line => line.First > last && line.Used[resource] > 0).ToArray()
            where later.Length > 0
            let used = later.Sum(line => line.Used[resource])
            let name = state.Terms.Resources[resource]
            select (FormattableString)$"{name} has {used:#,0.############} used in later windows, from period {later[0].First}";
    }

    public static FormattableString? CannotServeAll(CampaignState state)
    {
        if (state.Terms.Spec.Serve != ServeRule.All || Reserve.Shortfall(state.Learner.Situation) is not var (resource, part))
        {
            return null;
        }

        string name = state.Terms.Resources[resource];
        return $"Even on the cheapest arms, {name} covers {Math.Floor(100 * part)}% of the forecast demand. Raise its budget.";
    }

    public static FormattableString? NeverRefills(CampaignState state) =>
        state.Terms is { Refills: true, PerRequest: true, Calendar: null }
        && state is { Demand.PeriodsAreNamed: false, Tally.Decisions: > 0 }
            ? $"With no start, it stays in period 1 and no budget refills. Name each request's period, or begin anew with one."
            : (FormattableString?)null;
}
