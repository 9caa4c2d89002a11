namespace Satchel.Simulation.Backtests;

/// <summary>
/// Means over runs. They are added as decimals, so that the order in which threads come cannot change them.
/// </summary>
internal sealed class Tally(int arms, int periods, int runs)
{
    private readonly decimal[] _served = new decimal[arms], _byPeriod = new decimal[periods];
    private readonly Lock _adding = new();

    public double[] Served => Array.ConvertAll(_served, total => (double)total / runs);

    public double[] ByPeriod => Array.ConvertAll(_byPeriod, total => (double)total / runs);

    public Action<PeriodTrace> Watcher(int run) => trace =>
    {
        lock (_adding)
        {
            _byPeriod[trace.Period - 1] += trace.Reward;
            for (int arm = 0; arm < _served.Length; arm++)
            {
                _served[arm] += trace.Served[arm] == 0 ? 0 : decimal.Round((decimal)trace.Served[arm], 6);
            }
        }
    };
}
