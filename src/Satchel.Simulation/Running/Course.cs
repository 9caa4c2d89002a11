namespace Satchel.Simulation;

/// <summary>
/// What a policy did over time, for charts. The horizon is cut into a few steps, so its size does not grow with it.
/// </summary>
internal sealed class Course
{
    public const int MostSteps = 120;

    private readonly int _periods;

    public Course(CampaignSpec spec)
    {
        _periods = spec.Periods;
        int steps = Math.Min(spec.Periods, MostSteps);
        Edges = [.. Enumerable.Range(0, steps + 1).Select(step => (double)((long)step * spec.Periods / steps))];
        Reward = new double[steps];
        Periods = new double[steps];
        Advice = new double[steps];
        Used = Table(spec.Budgets.Count);
        ShadowPrices = Table(spec.Budgets.Count);
        Served = Table(spec.Arms.Count + 1);

        double[][] Table(int rows) => [.. Enumerable.Range(0, rows).Select(_ => new double[steps])];
    }

    /// <summary>0, and then the last period of each step.</summary>
    public double[] Edges { get; }

    /// <summary>What was earned in each step. Like all that follows, it is a sum over the step's periods.</summary>
    public double[] Reward { get; }

    /// <summary>How many of the step's periods were played, which is fewer than all once a run has ended.</summary>
    public double[] Periods { get; }

    public double[] Advice { get; }

    /// <summary>By resource and step.</summary>
    public double[][] Used { get; }

    /// <summary>By resource and step.</summary>
    public double[][] ShadowPrices { get; }

    /// <summary>By arm, with the demand that was not served last, and by step.</summary>
    public double[][] Served { get; }

    private IEnumerable<double[]> Rows => [Reward, Periods, Advice, .. Used, .. ShadowPrices, .. Served];

    /// <summary>The running total of a row, at each edge.</summary>
    public static double[] Cumulative(double[] row)
    {
        double sum = 0;
        return [0, .. row.Select(step => sum += step)];
    }

    /// <summary>A row's mean over the periods of each step; NaN where none was played.</summary>
    public double[] PerPeriod(double[] row) => [.. row.Zip(Periods, (sum, periods) => sum / periods)];

    public void Add(PeriodTrace period)
    {
        int step = (int)((((long)period.Period * Reward.Length) - 1) / _periods);
        Periods[step]++;
        Reward[step] += (double)period.Reward;
        Advice[step] += period.Advice;
        for (int resource = 0; resource < Used.Length; resource++)
        {
            Used[resource][step] += (double)period.Used[resource];
            ShadowPrices[resource][step] += period.ShadowPrices[resource];
        }

        for (int arm = 0; arm < Served.Length; arm++)
        {
            if (period.Served[arm] > 0)
            {
                Served[arm][step] += period.Served[arm];
            }
        }
    }

    public void Add(Course other, double weight)
    {
        foreach (var (mine, theirs) in Rows.Zip(other.Rows))
        {
            for (int step = 0; step < mine.Length; step++)
            {
                mine[step] += weight * theirs[step];
            }
        }
    }
}
