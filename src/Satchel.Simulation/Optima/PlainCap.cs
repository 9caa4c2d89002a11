namespace Satchel.Simulation;

/// <summary>A budget kept by a counter: one arm gets all demand until a window is empty. It works on means.</summary>
internal sealed class PlainCap
{
    private readonly Scenario _scenario;
    private readonly Cap[] _caps;

    // By budget, the periods in which a window begins.
    private readonly HashSet<int>[] _starts;

    public PlainCap(Scenario scenario)
    {
        (_scenario, _caps) = (scenario, [.. Cap.Of(scenario.Campaign).SelectMany(own => own)]);
        _starts = Array.ConvertAll(_caps, cap =>
            Enumerable.Range(0, cap.Schedule.WindowOf(scenario.Campaign.Periods) + 1).Select(cap.Schedule.FirstOf).ToHashSet());
    }

    /// <summary>Plays the arm that would earn most if there were no budgets.</summary>
    public double OfBestArm()
    {
        var arms = _scenario.Campaign.Arms;
        var runs = Enumerable.Range(0, arms.Count).Where(arm => !arms[arm].Paused).Select(arm => Play(_scenario.Market, arm));
        return runs.DefaultIfEmpty().MaxBy(run => run.Uncapped).Reward;
    }

    /// <summary>The units served, their reward, that of all demand, and the resource that ran out last, or -1.</summary>
    public (double Units, double Reward, double Uncapped, int Spent) Play(Market market, int arm)
    {
        double[] left = new double[_caps.Length], means = new double[_scenario.Campaign.Budgets.Count + 1];
        (double Units, double Reward, double Uncapped, int Spent) run = (0, 0, 0, -1);
        Market? present = null;
        for (int period = 1; period <= _scenario.Campaign.Periods; period++)
        {
            if (present != market.In(period))
            {
                Array.Clear(means);
                (present = market.In(period)).Mean(arm, means);
            }

            double demand = _scenario.Demand[period - 1], units = demand;
            foreach (var (i, (resource, window, _)) in _caps.Index())
            {
                left[i] = _starts[i].Contains(period) ? (window.Carry ? left[i] : 0) + (double)window.Amount : left[i];
                if (units * means[resource + 1] > left[i])
                {
                    (units, run.Spent) = (left[i] / means[resource + 1], resource);
                }
            }

            for (int i = 0; i < left.Length; i++)
            {
                left[i] = Math.Max(0, left[i] - (units * means[_caps[i].Resource + 1]));
            }

            run = (run.Units + units, run.Reward + (units * means[0]), run.Uncapped + (demand * means[0]), run.Spent);
        }

        return run;
    }
}
