using Point = (double At, double Amount);
using UseRun = (int First, int Last, decimal Used);

namespace Satchel.Server.Dashboard.Views;

/// <summary>A window on the axis of periods, with its use and the amount that it had.</summary>
internal sealed record PastWindow(int Start, int End, double Used, double Amount);

/// <summary>One of a resource's budgets that refill: its current window from start to end, and the windows before it.</summary>
/// <param name="Spec">The budget.</param>
/// <param name="Status">Its current window.</param>
/// <param name="Used">From the window's start to now, its use so far.</param>
/// <param name="Plan">From its start to its end, the use if it were spread evenly over the demand.</param>
/// <param name="Past">The latest windows whose use is known apart, the current one last.</param>
internal sealed record WindowView(BudgetWindow Spec, WindowStatus Status, Point[] Used, Point[] Plan, PastWindow[] Past)
{
    private const int MostPoints = 96, MostWindows = 120;

    /// <summary>Empty for a resource that never refills.</summary>
    public static WindowView[] Of(ICampaignState state, BudgetStatus budget, double now)
    {
        int resource = state.Terms.IndexOfResource(budget.Resource);
        var runs = budget.Windows.Count > 0 ? state.UseOf(resource).ToArray() : [];
        return
        [
            .. state.Terms.Caps[resource].Zip(budget.Windows, (cap, window) => new WindowView(
                cap.Window, window, UsedIn(window, runs, now), PlanOf(window, state, now), PastOf(cap, window, runs, state))),
        ];
    }

    private static Point[] UsedIn(WindowStatus window, UseRun[] runs, double now)
    {
        double start = window.FirstPeriod - 1, sum = 0;
        now = Math.Clamp(now, start, window.LastPeriod);
        List<Point> points = [(start, 0)];
        foreach (var (first, last, used) in runs.Where(run => run.Last > start && run.First - 1 < now))
        {
            // Nothing was used between two runs.
            points.AddRange(first - 1 > points[^1].At ? [(first - 1, sum)] : []);
            points.AddRange(last < now ? [(last, sum += (double)used)] : []);
        }

        return [.. points, (now, (double)window.Used)];
    }

    private static Point[] PlanOf(WindowStatus window, ICampaignState state, double now)
    {
        var (start, end) = (window.FirstPeriod - 1, window.LastPeriod);
        now = Math.Clamp(now, start, end);
        int gone = (int)now, stride = ((end - start - 1) / MostPoints) + 1;
        int[] edges = [.. Enumerable.Range(1, (end - start - 1) / stride).Select(step => start + (step * stride))];

        // The two halves meet at the status's own figure, and each follows its demand.
        double?[] known = [.. Enumerable.Range(start + 1, (int)Math.Ceiling(now) - start).Select(period => state.Demand[period])];
        double usual = known.Average() ?? 0;
        double Seen(int upTo) => known.Take(upTo - start).Sum(demand => demand ?? usual);
        double ToCome(int upTo) => state.Demand.Predict(gone + 1, gone + 1, upTo).Mean;
        double seen = Seen((int)Math.Ceiling(now)), toCome = gone < end ? ToCome(end) : 0, whole = (double)window.Budget;
        var before = edges.Where(edge => edge < now && seen > 0)
            .Select(edge => ((double)edge, window.OnPace * Seen(edge) / seen));
        var after = edges.Where(edge => edge > now && toCome > 0)
            .Select(edge => ((double)edge, double.Lerp(window.OnPace, whole, ToCome(edge) / toCome)));
        return [(start, 0), .. before, (now, window.OnPace), .. after, (end, whole)];
    }

    private static PastWindow[] PastOf(Cap cap, WindowStatus current, UseRun[] runs, ICampaignState state)
    {
        List<PastWindow> past =
            [new(current.FirstPeriod - 1, current.LastPeriod, (double)current.Used, (double)cap.Window.Amount)];
        int next = Array.FindLastIndex(runs, run => run.First < current.FirstPeriod);
        for (int window = cap.Schedule.WindowOf(current.FirstPeriod) - 1; window >= 0 && past.Count < MostWindows; window--)
        {
            var (first, last, used) = (cap.Schedule.FirstOf(window), cap.Schedule.LastOf(window), 0m);
            for (; next >= 0 && runs[next].First >= first && runs[next].Last <= last; next--)
            {
                used += runs[next].Used;
            }

            // Old use is kept in longer runs, which say nothing of one window.
            if ((next >= 0 && runs[next].Last >= first) || state.AmountIn(last, cap.Window) is not { } amount)
            {
                break;
            }

            past.Add(new(first - 1, last, (double)used, (double)amount));
        }

        past.Reverse();
        return [.. past];
    }
}
