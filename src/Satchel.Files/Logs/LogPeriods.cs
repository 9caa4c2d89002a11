namespace Satchel.Files.Logs;

/// <summary>The period of each row of a log, from 0, and the demand that follows from it.</summary>
internal sealed record LogPeriods
{
    private readonly CompactList<int> _periods = new();

    public LogPeriods(Log log, int count, Func<int, int> periodOfRow)
    {
        double[] demand = new double[count];
        for (int row = 0; row < log.Count; row++)
        {
            _periods.Add(periodOfRow(row));
            demand[_periods[row]] += log.Served(row);
        }

        Demand = demand;
    }

    public IReadOnlyList<double> Demand { get; private init; }

    /// <summary>Whether the log gave times or periods. If not, its rows were spread over the periods in their order.</summary>
    public bool AreGiven { get; private init; } = true;

    /// <summary>When the first period began, read as <see cref="CampaignSpec.Start"/> is; null for a log with no times.</summary>
    public DateTime? Start { get; init; }

    public PeriodLength? Length { get; init; }

    public int this[int row] => _periods[row];

    /// <summary>The same demand in every period, in whole units if the log's are whole.</summary>
    public static LogPeriods Even(Log log, int count)
    {
        double UpTo(int period) =>
            double.IsInteger(log.Demand) ? Math.Floor(log.Demand * period / count) : log.Demand * period / count;
        return new LogPeriods(log, count, row => (int)((long)row * count / log.Count))
        {
            Demand = [.. Enumerable.Range(0, count).Select(period => UpTo(period + 1) - UpTo(period))],
            AreGiven = false,
        };
    }
}
