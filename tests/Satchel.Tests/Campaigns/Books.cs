namespace Satchel.Tests.Campaigns;

/// <summary>A second ledger, which keeps each decision's latest state and adds them all up whenever it is asked.</summary>
internal sealed class Books
{
    private readonly Dictionary<string, Entry> _decisions = [];
    private Budget[] _budgets = [];
    private int _periods;

    /// <summary>Tells the period in which an amendment is made.</summary>
    public Func<DateTimeOffset, int> PeriodAt { get; set; } = _ => 1;

    /// <summary>What is free in the tightest window of all, past or to come. Below 0, one has been passed.</summary>
    public decimal LeastLeft => _budgets.Select(budget => WindowsFrom(budget, 0).Min(at => Left(budget, at))).Append(0).Min();

    /// <summary>A resource's windows that have a period.</summary>
    public IEnumerable<(decimal Budget, decimal Used, decimal Held)> Of(string resource, int period) =>
        from budget in _budgets
        where budget.Window.Resource == resource
        let window = budget.WindowOf(Math.Min(period, _periods))
        let own = In(budget, window, window)
        select (Math.Max(0, Credit(budget, window)), own.Sum(each => each.Used(resource)), own.Sum(each => each.Held(resource)));

    public void Post(CampaignEvent happened)
    {
        if (((happened as Created)?.Spec ?? (happened as Amended)?.Spec) is { } spec)
        {
            int period = happened is Created ? 1 : Math.Min(spec.Periods, PeriodAt(happened.Time));
            (_periods, _budgets) = (spec.Periods, [.. spec.Windows.Select(window => Amended(window, period))]);
        }
        else if (happened is Decided { Decision: var decision })
        {
            Assert.All(decision.Allowance, most => Assert.InRange(most.Amount, 0, Free(most.Resource, decision.Period)));
            _decisions[decision.Id] = new Entry(decision, []);
        }
        else if (happened is Recorded { Outcome: var outcome, DecisionId: var id } recorded)
        {
            Amounts[] used = [outcome.Used, .. outcome.Arms?.Select(part => part.Used) ?? []];
            bool isFinal = recorded.Part is not { AwaitsUse: true };
            Assert.True(isFinal || !_decisions[id].IsFinal, "A settled decision holds budget again.");
            _decisions[id] = _decisions[id] with { Reported = used, IsFinal = isFinal };
        }
        else if (happened is Expired)
        {
            _decisions[happened.DecisionId] = _decisions[happened.DecisionId] with { IsExpired = true };
        }
    }

    private Budget Amended(BudgetWindow window, int period)
    {
        var before = Array.Find(_budgets, each => (each.Window.Resource, each.Window.Every) == (window.Resource, window.Every));
        var budget = new Budget(window, []);
        int now = Math.Max(budget.WindowOf(period), before?.Amounts[^1].From ?? 0);
        return before is not { Window.Carry: true } ? budget with { Amounts = [(now, window.Amount)] }
            : before.Window.Amount == window.Amount ? budget with { Amounts = before.Amounts }
            : budget with { Amounts = [.. before.Amounts, (now, window.Amount)] };
    }

    /// <summary>What was carried on is no longer free, once a later window has used it.</summary>
    private decimal Free(string resource, int period) => Math.Max(0, _budgets.Where(budget => budget.Window.Resource == resource)
        .Min(budget => WindowsFrom(budget, budget.WindowOf(period))
            .Take(budget.Carries(budget.WindowOf(period)) ? int.MaxValue : 1)
            .Min(window => Left(budget, window))));

    private IEnumerable<int> WindowsFrom(Budget budget, int first) => _decisions.Values
        .Select(each => budget.WindowOf(each.Decision.Period)).Where(window => window > first).Distinct().Prepend(first);

    private decimal Left(Budget budget, int window) => Credit(budget, window) - Taken(budget, window, window);

    private decimal Credit(Budget budget, int window)
    {
        int first = budget.Amounts[0].From;
        return !budget.Carries(window) ? budget.Window.Amount
            : Enumerable.Range(first, window + 1 - first).Sum(at => budget.Amounts.Last(each => each.From <= at).Amount)
                - Taken(budget, first, window - 1);
    }

    private decimal Taken(Budget budget, int first, int last) =>
        In(budget, first, last).Sum(each => each.Used(budget.Window.Resource) + each.Held(budget.Window.Resource));

    private Entry[] In(Budget budget, int first, int last) =>
        [.. _decisions.Values.Where(each => budget.WindowOf(each.Decision.Period) is var at && at >= first && at <= last)];

    /// <summary>A budget of some number of periods, and each amount that it has had, by its first window.</summary>
    private sealed record Budget(BudgetWindow Window, (int From, decimal Amount)[] Amounts)
    {
        public int WindowOf(int period) => Math.Max(0, period - 1) / (Window.Periods ?? int.MaxValue);

        public bool Carries(int window) => Window.Carry && window >= Amounts[0].From;
    }

    private sealed record Entry(Decision Decision, Amounts[] Reported, bool IsFinal = false, bool IsExpired = false)
    {
        public decimal Used(string resource) => Math.Max(
            Reported.Sum(used => used[resource]),
            IsExpired && !IsFinal && Decision.Missing == MissingOutcome.Spent ? Decision.Allowance[resource] : 0);

        public decimal Held(string resource) =>
            IsFinal || IsExpired ? 0 : Math.Max(0, Decision.Held[resource] - Used(resource));
    }
}
