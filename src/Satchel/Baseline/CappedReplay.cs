namespace Satchel.Baseline;

/// <summary>Some periods that lie in the same window of every budget.</summary>
/// <param name="Middle">Their middle period.</param>
/// <param name="Demand">Their demand.</param>
/// <param name="Tide">By entry, the factor that all arms had, weighted by the demand.</param>
/// <param name="Grants">What each budget that held then may have used by their end.</param>
internal sealed record Leg(double Middle, double Demand, double[] Tide, Grant[] Grants);

/// <summary>What one budget allows in one window, or in all its windows so far if it carries.</summary>
/// <param name="Resource">Its index in <see cref="Terms"/>.</param>
/// <param name="Account">Numbers the use that the amount limits. Legs of one window have the same.</param>
/// <param name="Amount">The limit.</param>
internal readonly record struct Grant(int Resource, int Account, double Amount);

/// <summary>Replays the demand so far as a service with no pacing would: on one arm, while every budget has some left.</summary>
internal sealed class CappedReplay
{
    /// <summary>A long campaign is cut only at its windows' ends, and into about this many parts besides.</summary>
    private const int Parts = 2000;

    private readonly List<Leg> _legs = [];
    private readonly Dictionary<(string, string?, int), int> _accounts = [];
    private readonly Dictionary<(string, string?), (int Window, double Before, double Amount)> _granted = [];
    private readonly CampaignState _state;
    private readonly BudgetStatus[] _budgets;

    /// <param name="state">The campaign.</param>
    /// <param name="budgets">Its budgets now.</param>
    /// <param name="period">The period that they are of.</param>
    /// <param name="demand">All its demand. What no period is known to have had is spread over the unknown ones.</param>
    public CappedReplay(CampaignState state, BudgetStatus[] budgets, int period, double demand)
    {
        (_state, _budgets) = (state, budgets);
        int last = Math.Max(period, state.LatestPeriod);
        int created = state.Terms.PerRequest ? state.Terms.PeriodAt(state.CreatedAt) ?? 1 : 1;
        var periods = Enumerable.Range(1, last).Select(each => state.Demand[each] ?? (each < created ? 0 : (double?)null));
        double unknown = Math.Max(0, demand - (periods.Sum() ?? 0)) / Math.Max(1, periods.Count(each => each is null));
        var eras = state.Baseline.Eras;
        foreach (var (index, era) in eras.Index())
        {
            Cap[] caps = [.. era.Windows.Select(CapOf)];
            int end = Math.Min(last, index + 1 < eras.Count ? eras[index + 1].FirstPeriod - 1 : last);
            for (int first = era.FirstPeriod, upTo; first <= end; first = upTo + 1)
            {
                upTo = caps.Select(cap => cap.Schedule.LastOf(cap.Schedule.WindowOf(first)))
                    .Append(Math.Min(end, first + (last / Parts)))
                    .Min();
                Add(first, upTo, upTo < created ? 0 : unknown, Array.ConvertAll(caps, cap => GrantOf(cap, first, period)));
            }
        }
    }

    /// <param name="means">What one unit of a leg earns and uses.</param>
    public (double Reward, double Served) Run(Func<Leg, double[]> means)
    {
        double reward = 0, units = 0;
        double[] used = new double[_accounts.Count];
        foreach (var leg in _legs)
        {
            double[] unit = means(leg);
            double served = leg.Demand;
            foreach (var (resource, account, amount) in leg.Grants)
            {
                served = unit[resource + 1] > 0 ? Math.Clamp((amount - used[account]) / unit[resource + 1], 0, served) : served;
            }

            Array.ForEach(leg.Grants, grant => used[grant.Account] += served * unit[grant.Resource + 1]);
            (reward, units) = (reward + (served * unit[0]), units + served);
        }

        return (reward, units);
    }

    private Cap CapOf(BudgetWindow window) =>
        new(_state.Terms.IndexOfResource(window.Resource), window, Schedule.Of(window, _state.Terms.Spec));

    private void Add(int first, int last, double unknown, Grant[] grants)
    {
        double demand = 0;
        double[] tide = new double[_state.Terms.Entries];
        for (int period = first; period <= last; period++)
        {
            double units = _state.Demand[period] ?? unknown;
            demand += units;
            for (int entry = 0; entry < tide.Length && units > 0; entry++)
            {
                var own = _state.Learner.Chronicle.ClimateOf(entry).Tide;
                tide[entry] += units * own.Season(period) * own.Trend(period);
            }
        }

        if (demand > 0)
        {
            _legs.Add(new((first + last) / 2.0, demand, Array.ConvertAll(tide, sum => sum / demand), grants));
        }
    }

    private Grant GrantOf(Cap cap, int first, int now)
    {
        var (spec, window) = (cap.Window, cap.Schedule.WindowOf(first));
        var (known, before, amount) = _granted.GetValueOrDefault((spec.Resource, spec.Every), (window, 0, 0));
        before = !spec.Carry ? 0 : before + (amount * (window - known));
        _granted[(spec.Resource, spec.Every)] = (window, before, (double)spec.Amount);

        var key = (spec.Resource, spec.Every, spec.Carry ? -1 : window);
        _accounts.TryAdd(key, _accounts.Count);
        double share = window == cap.Schedule.WindowOf(now) ? ShareSoFar(cap) : 1;
        return new(cap.Resource, _accounts[key], before + (share * (double)spec.Amount));
    }

    /// <summary>
    /// With all of a window that is not over, the baseline would lead by what it then lacks later. So it gets the part that goes
    /// with the demand so far, or the part that the campaign has used if that is more.
    /// </summary>
    private double ShareSoFar(Cap cap)
    {
        var budget = _budgets[cap.Resource];
        var (whole, used, onPace) = budget.Windows.FirstOrDefault(window => window.Every == cap.Window.Every) is { } own
            ? (own.Budget, own.Used, own.OnPace)
            : (budget.Budget, budget.Used, budget.OnPace);
        return whole > 0 ? Math.Min(1, Math.Max(onPace, (double)used) / (double)whole) : 1;
    }
}
