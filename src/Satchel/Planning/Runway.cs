using Satchel.Policies;

namespace Satchel.Planning;

/// <summary>
/// How fast each resource may be used now, where budgets refill. A unit earns less the more is spent on it, so the best course
/// is as even as the windows allow. The pace of all demand ahead is raised together, and the demand of a window that fills stays
/// where it is. So what a daily cap keeps from the busy days goes to the quiet ones.
/// </summary>
internal sealed class Runway
{
    private readonly Situation _situation;
    private readonly Lookahead _ahead;

    // By leg, its forecast demand.
    private readonly double[] _demand;

    public Runway(Situation situation, Lookahead ahead, Accounts accounts)
    {
        (_situation, _ahead) = (situation, ahead);
        _demand = Forecast();
        Paces = [.. Enumerable.Range(0, situation.Resources).Select(resource => Fill(Limits(accounts[resource], resource)))];
    }

    /// <summary>By resource, what each unit of demand may use now, and the last period of the window that sets that.</summary>
    public (double PerUnit, int Until)[] Paces { get; }

    private double[] Forecast()
    {
        int[] ends = _ahead.Ends;
        double[] demand = new double[ends.Length];
        double later = 0, first = _situation.DemandUpTo(ends[0]).Mean;
        for (int leg = 1; leg < ends.Length; leg++)
        {
            // One window stands for a group, since their mean would hide the busy ones.
            int periods = ends[leg] - ends[leg - 1], sampled = periods < 2L * _ahead.Shortest ? periods : _ahead.Shortest;
            later += demand[leg] = _situation.DemandIn(ends[leg - 1] + 1, ends[leg - 1] + sampled) * periods / sampled;
        }

        double all = _situation.DemandUpTo(ends[^1]).Mean, scale = later > 0 ? Math.Max(0, all - first) / later : 0;
        for (int leg = 1; leg < ends.Length; leg++)
        {
            demand[leg] *= scale;
        }

        demand[0] = Math.Max(first - _situation.Covered, 1e-9 * Math.Max(all, 1e-3));
        return demand;
    }

    private List<Limit> Limits(ReadOnlySpan<Account> accounts, int resource)
    {
        var limits = new List<Limit>();
        for (int index = 0; index < accounts.Length; index++)
        {
            var (window, balance) = (accounts[index].Cap.Window, accounts[index].At(_ahead.Period));
            double carried = window.Carry ? Math.Min(0, (double)(balance.Credit - balance.Used)) : 0;
            int from = 0;
            foreach (var (last, windows) in _ahead.Groups[resource][index])
            {
                int to = Array.BinarySearch(_ahead.Ends, last) + 1;
                double amount = from == 0 ? _situation.LeftIn(balance, resource) : windows * (double)window.Amount;

                // With carry, the limit is on all use from now on.
                carried += amount;
                limits.Add(window.Carry ? new Limit(0, to, Math.Max(0, carried)) : new Limit(from, to, amount));
                from = to;
            }
        }

        return limits;
    }

    /// <summary>Raises the pace until a window that has the present fills.</summary>
    private (double PerUnit, int Until) Fill(List<Limit> limits)
    {
        // Sums over the legs before each: of the demand whose pace still rises, and of the use of that whose pace is set.
        double[] rising = new double[_demand.Length + 1], spent = new double[_demand.Length + 1];
        double?[] paces = new double?[_demand.Length];
        while (true)
        {
            for (int leg = 0; leg < _demand.Length; leg++)
            {
                rising[leg + 1] = rising[leg] + (paces[leg] is null ? _demand[leg] : 0);
                spent[leg + 1] = spent[leg] + (_demand[leg] * (paces[leg] ?? 0));
            }

            var (full, pace) = (limits[0], double.PositiveInfinity);
            foreach (var limit in limits)
            {
                double demand = rising[limit.To] - rising[limit.From];
                double left = limit.Amount - (spent[limit.To] - spent[limit.From]);
                if (demand > 0 && Math.Max(0, left) / demand < pace)
                {
                    (full, pace) = (limit, Math.Max(0, left) / demand);
                }
            }

            if (full.From == 0)
            {
                return (pace, _ahead.Ends[full.To - 1]);
            }

            for (int leg = full.From; leg < full.To; leg++)
            {
                paces[leg] ??= pace;
            }
        }
    }

    /// <summary>The most that the legs from one up to another may use.</summary>
    private readonly record struct Limit(int From, int To, double Amount);
}
