using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Storage.History;

namespace Satchel.Server.Dashboard.Views;

/// <summary>A copy of one slice of a campaign's history, which ends at <paramref name="End"/> on the horizontal axis.</summary>
/// <param name="ServedBy">By the arms that charts tell apart.</param>
internal sealed record Step(
    double End, double Demand, long Known, double Reward, double Served, double[] ServedBy, double[] Used, double[] Prices)
{
    public static Step Of(Slice slice, double end, Terms terms, int[] arms) => new(
        end,
        (double)slice.Demand,
        slice.Known,
        (double)slice.Reward,
        (double)slice.Served,
        [.. arms.Select(arm => (double)slice.ServedBy(arm))],
        [.. terms.Resources.Select((_, resource) => (double)slice.Used(resource))],
        [.. terms.Resources.Select((_, resource) => slice.ShadowPrice(resource))]);
}

/// <summary>A campaign from its start to its end, along one axis.</summary>
/// <param name="Steps">From the start to now.</param>
/// <param name="Pace">At each edge, the share of the demand so far that had come.</param>
/// <param name="Ahead">From now to the end, with the share of the remaining demand that will have come.</param>
internal sealed record Course(Axis Axis, Step[] Steps, double[] Pace, (double At, double Share)[] Ahead)
{
    /// <summary>The start, and then the end of each step.</summary>
    public double[] Edges { get; } = [0, .. Steps.Select(step => step.End)];

    /// <summary>The first step within the axis's range that had demand, or -1.</summary>
    public int FirstShown => Array.FindIndex(Steps, step => step.Demand > 0 && step.End > (Axis.Within?.From ?? -1));

    public static Course OverPeriods(CampaignHistory history, Terms terms, int[] arms, DemandView demand, TimeRange range)
    {
        double now = demand.Now;
        var steps = Slicing.UpTo(history, now, range).Select(each => Step.Of(each.Slice, each.End, terms, arms)).ToList();

        // A period that nobody reported is unknown, not zero, so the plan goes on through it at the usual rate.
        double usual = terms.PerRequest ? 0 : steps.Sum(step => step.Demand) / Math.Max(1, steps.Sum(step => step.Known));
        var weights = steps.Select((step, index) =>
            step.Demand + (usual * (step.End - (index > 0 ? steps[index - 1].End : 0) - step.Known)));
        double toCome = demand.Ahead.LastOrDefault().Demand.Mean;
        var ahead = demand.Ahead.Select((point, index) =>
            ((double)point.Period, toCome > 0 ? Math.Min(1, point.Demand.Mean / toCome) : (index + 1.0) / demand.Ahead.Length));
        var axis = TimeAxis.Of(terms.Spec) with { Within = range.Around(now) };
        return new(axis, [.. steps], Shares(weights), demand.Ahead.Length > 0 ? [(now, 0), .. ahead] : []);
    }

    /// <summary>The first few periods in finer steps: by the time of their requests, or with no clock by their number.</summary>
    public static Course OverRequests(Timeline timeline, Terms terms, int[] arms, DemandView demand, Course byPeriod)
    {
        Slice[] slices = [.. timeline.Slices.Where(slice => slice.Demand > 0)];
        double[] pace = Shares(slices.Select(slice => (double)slice.Demand));
        if (Slicing.OnClock(slices, terms) is { } times)
        {
            // The first slice is taken to have lasted as long as the others.
            double began = Math.Max(0, times[0] - ((times[^1] - times[0]) / (times.Length - 1)));
            var idle = Step.Of(new Slice(), began, terms, arms);
            var axis = byPeriod.Axis.Within is null ? byPeriod.Axis : byPeriod.Axis with { Within = (began, times[^1]) };
            Step[] timed = [idle, .. slices.Select((slice, index) => Step.Of(slice, times[index], terms, arms))];
            var rest = byPeriod.Ahead.Skip(1).Where(point => point.At > times[^1]).ToArray();
            return new(axis, timed, [0, .. pace], rest.Length > 0 ? [(times[^1], 0), .. rest] : []);
        }

        double[] edges = Sums(slices.Select(slice => (double)slice.Demand));
        Step[] steps = [.. slices.Select((slice, index) => Step.Of(slice, edges[index + 1], terms, arms))];
        double now = edges[^1];
        (double, double)[] ahead = demand.Ahead.Length > 0 ? [(now, 0), (now + demand.Outlook.Remaining.Mean, 1)] : [];
        return new(new Axis("Requests") { Whole = true, Place = at => Readable.Count(at, "request") }, steps, pace, ahead);
    }

    /// <summary>The total at each edge.</summary>
    public double[] SoFar(Func<Step, double> amount) => Sums(Steps.Select(amount));

    private static double[] Sums(IEnumerable<double> amounts)
    {
        List<double> sums = [0];
        foreach (double amount in amounts)
        {
            sums.Add(sums[^1] + amount);
        }

        return [.. sums];
    }

    private static double[] Shares(IEnumerable<double> amounts)
    {
        double[] sums = Sums(amounts);
        return [.. sums.Select((sum, edge) => sums[^1] > 0 ? sum / sums[^1] : edge / Math.Max(1.0, sums.Length - 1))];
    }
}
