namespace Satchel.Planning;

/// <summary>
/// The windows that bear on a period, and the legs into which their ends cut the time ahead. It reaches to the end of the longest
/// current window, or further where leftovers are carried.
/// </summary>
internal sealed class Lookahead
{
    /// <summary>Where a budget has more windows ahead than this, all but the first few are taken in groups.</summary>
    private const int MostWindows = 128, Singly = 32;

    /// <summary>With no end, leftovers are kept for no more than this many windows ahead.</summary>
    private const int CarriedFor = 12;

    public Lookahead(Terms terms, int period)
    {
        Period = period;
        Cap[] caps = [.. terms.Caps.SelectMany(own => own)];
        int reach = Math.Min(terms.Spec.Periods, caps.Max(cap => Reach(cap, terms, period)));
        Groups = Array.ConvertAll(terms.Caps, own => Array.ConvertAll(own, cap => Group(cap, period, reach, terms.Spec.Periods)));
        Ends = [.. Groups.SelectMany(own => own).SelectMany(groups => groups).Select(group => group.Last).Distinct().Order()];
        Shortest = caps.Min(cap => cap.Schedule.UsualSize);
    }

    public int Period { get; }

    /// <summary>The last period of each leg.</summary>
    public int[] Ends { get; }

    /// <summary>The periods of the shortest kind of window.</summary>
    public int Shortest { get; }

    /// <summary>By resource and budget, the windows from the current one: where each group ends, and its size.</summary>
    public (int Last, double Windows)[][][] Groups { get; }

    /// <summary>The least step of some size that meets every hour and weekday alike.</summary>
    public static int Stride(int least)
    {
        while (least > 1 && (least % 2 == 0 || least % 3 == 0 || least % 5 == 0 || least % 7 == 0))
        {
            least++;
        }

        return least;
    }

    private static int Reach(Cap cap, Terms terms, int period) => cap.Window.Carry && terms.Spec.HasEnd
        ? terms.Spec.Periods
        : cap.Schedule.LastOf(cap.Schedule.WindowOf(period) + (cap.Window.Carry ? CarriedFor : 0));

    private static (int Last, double Windows)[] Group(Cap cap, int period, int reach, int horizon)
    {
        var schedule = cap.Schedule;
        int current = schedule.WindowOf(period), final = schedule.WindowOf(reach);
        int stride = final - current < MostWindows ? 1 : Stride(1 + ((final - current - Singly) / (MostWindows - Singly)));
        var groups = new List<(int Last, double Windows)>();
        for (int window = current, count; window <= final; window += count)
        {
            count = window - current < Singly ? 1 : Math.Min(stride, final + 1 - window);
            int last = Math.Min(horizon, schedule.LastOf(window + count - 1));

            // A window that runs on past the others must keep some of its amount for what comes then.
            double beyond = last > reach ? (last - reach) / (last + 1.0 - schedule.FirstOf(final)) : 0;
            groups.Add((Math.Min(last, reach), count - beyond));
        }

        return [.. groups];
    }
}
