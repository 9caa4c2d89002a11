using Satchel.Files.Logs;

namespace Satchel.Simulation.Logs;

/// <summary>
/// Stands in for single units where a log has only totals over many. A row's average would hide their noise and make learning
/// look easy, so each unit gives an entry's max or nothing, pulled toward the mean until it spreads as the rows do.
/// </summary>
internal sealed class UnitSpread
{
    /// <summary>Above this, the rows look like counts of all-or-nothing events, and units are kept whole.</summary>
    private const double NearlyAllOrNothing = 0.7;

    private readonly double[] _max, _spread;

    /// <summary>A reward is drawn as what it is above this.</summary>
    private readonly double _min;

    public UnitSpread(Log log, ArmRows rows, Terms terms, int arm)
    {
        (_max, _min) = (terms.Range[arm], terms.Min[arm]);
        _spread = [.. Enumerable.Range(0, log.Entries).Select(
            entry => Spread(log, rows, entry, terms.Least(arm, entry), terms.Max[arm][entry]))];
    }

    public void Draw(double[] means, double units, Random random, Span<double> totals)
    {
        means = _min < 0 ? [means[0] - _min, .. means[1..]] : means;

        // The rarest entry is drawn first and each later one includes it, so a sale both earns and uses.
        double Share(int entry) => _max[entry] > means[entry] ? means[entry] / _max[entry] : 1;
        double count = 0, reached = 0;
        foreach (int entry in Enumerable.Range(0, means.Length).Where(entry => means[entry] > 0).OrderBy(Share))
        {
            double share = Share(entry);
            count += share > reached + 1e-12 ? Sampling.Binomial(random, units - count, (share - reached) / (1 - reached)) : 0;
            reached = share;
            totals[entry] =
                (_spread[entry] * count * Math.Max(_max[entry], means[entry])) + ((1 - _spread[entry]) * units * means[entry]);
        }

        totals[0] += units * _min;
    }

    /// <summary>A unit's standard deviation, as a share of the most that its mean and max allow.</summary>
    private static double Spread(Log log, ArmRows rows, int entry, double least, double max)
    {
        double mean = rows.Rows.Sum(row => log.Entry(row, entry)) / rows.Units;
        double squares = rows.Rows.Sum(row => Math.Pow(log.Entry(row, entry) - (mean * log.Served(row)), 2) / log.Served(row));
        double spread = Math.Sqrt(squares / (rows.Rows.Count - 1) / ((mean - least) * (max - mean)));
        return spread < NearlyAllOrNothing && rows.Rows.Count >= 5 ? spread : 1;
    }
}
