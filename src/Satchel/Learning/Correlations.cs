using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>How the entries' outcomes move together around their arms' means, pooled across arms.</summary>
internal sealed class Correlations(int entries)
{
    /// <summary>How many degrees of freedom the first belief, no correlation, is worth.</summary>
    private const double PriorFreedom = 3;

    private readonly double[] _moments = new double[Triangle.Size(entries)];
    private readonly double[] _freedom = new double[Triangle.Size(entries)];
    private readonly double[] _factor = new double[Triangle.Size(entries)];
    private readonly bool[] _apart = new bool[entries];

    // Of the arm in hand, by entry: its mean, the reciprocal of its all-or-nothing deviation, and how much it tells.
    private readonly double[] _mean = new double[entries], _perDeviation = new double[entries], _tells = new double[entries];

    /// <summary>The Cholesky factor of the entries' correlations, packed.</summary>
    public ReadOnlySpan<double> Factor => _factor;

    public void Update(Terms terms, Evidence evidence)
    {
        Array.Clear(_moments);
        Array.Clear(_freedom);
        Array.Clear(_apart);
        for (int arm = 0; arm < terms.Arms.Length; arm++)
        {
            Pool(evidence[arm], terms.Range[arm]);
        }

        for (int entry = 0; entry < entries; entry++)
        {
            for (int other = 0; other < entry; other++)
            {
                _factor[Triangle.Index(entry, other)] = Correlation(entry, other);
            }
        }

        Triangle.Cholesky(_factor, entries);
    }

    private void Pool(ArmEvidence arm, double[] max)
    {
        for (int entry = 0, pair = 0; entry < entries; entry++)
        {
            var (outcomes, units, total) = arm.OfWhole(entry);
            double freedom = outcomes - 1, mean = _mean[entry] = units > 0 ? total / units : 0;
            _apart[entry] |= units == 0 && (arm.Units(entry) > 0 || (max[entry] > 0 && arm.Units(0) > 0));
            _apart[entry] |= Math.Abs((mean * max[0]) - (_mean[0] * max[entry])) > 1e-9 * max[0] * max[entry];

            // An arm with few successes or few failures tells little about scatter, however many outcomes it has.
            double variance = mean * (max[entry] - mean);
            bool tells = variance > 1e-12 * max[entry] * max[entry] && freedom > 0.5;
            _tells[entry] = tells ? Math.Min(freedom, 2 * units * variance / (max[entry] * max[entry])) : 0;
            _perDeviation[entry] = tells ? Math.Sqrt(1 / (variance * freedom)) : 0;
            for (int other = 0; other <= entry; other++, pair++)
            {
                double weight = Math.Min(_tells[entry], _tells[other]);
                double residuals = arm.Product(entry, other) - (units * mean * _mean[other]);
                _moments[pair] += weight * residuals * _perDeviation[entry] * _perDeviation[other];
                _freedom[pair] += weight;
            }
        }
    }

    private double Moment(int entry, int other) =>
        _freedom[Triangle.Index(entry, other)] is > 0 and var freedom ? _moments[Triangle.Index(entry, other)] / freedom : 0;

    private double Trust(int entry, int other) => 1 - (PriorFreedom / (PriorFreedom + _freedom[Triangle.Index(entry, other)]));

    private double Correlation(int entry, int other)
    {
        // A use that has always been the same share of its max as the reward, as in a sale, is one event with it.
        if (!_apart[entry] && !_apart[other])
        {
            return 1;
        }

        double scale = Math.Sqrt(Math.Max(0, Moment(entry, entry)) * Math.Max(0, Moment(other, other)));
        return scale > 0 ? Trust(entry, other) * Math.Clamp(Moment(entry, other) / scale, -1, 1) : 0;
    }
}
