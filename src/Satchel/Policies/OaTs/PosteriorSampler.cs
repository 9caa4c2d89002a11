using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>
/// Draws a table of means for the LP. Correlated normals are bent into each cell's Beta distribution, so that entries which move
/// together are drawn together. A Beta variable is G(α) / (G(α) + G(β)), and Wilson and Hilferty's cube of a normal stands for
/// each G.
/// </summary>
internal sealed class PosteriorSampler(int arms, int entries)
{
    private readonly Cell[] _cells = new Cell[arms * entries];
    private readonly double[] _factor = new double[Triangle.Size(entries)];
    private readonly double[] _normals = new double[arms * entries];
    private readonly double[] _table = new double[arms * entries];
    private bool _mirrorNext;

    /// <summary>
    /// Sets up the draws of one plan. An arm's spread is how wide its draws are, as a part of the posterior's deviation.
    /// </summary>
    public void Prepare(Situation situation, ReadOnlySpan<double> spread)
    {
        var posterior = situation.Posterior;
        posterior.Correlations.Factor.CopyTo(_factor);
        _mirrorNext = false;

        // A period's outcome that is on its way will narrow the belief, so there is no need to pay for that experiment twice.
        // Where traffic is divided, the arms are better explored side by side while nothing is known.
        bool wholePeriods = situation.WholePeriods;
        for (int entry = 0, index = 0; entry < entries; entry++)
        {
            for (int arm = 0; arm < arms; arm++, index++)
            {
                double a = posterior.Successes[index], b = posterior.Failures[index];
                double awaited = wholePeriods ? posterior.WorthOf(arm, entry, situation.Evidence.Awaited(arm)) : 0;
                double narrowing = (1 + (awaited / (a + b))) / (spread[arm] * spread[arm]);
                bool plays = situation.IsOffered(arm) && !posterior.IsInert(arm);
                var (least, max) = plays ? (situation.Terms.Least(arm, entry), situation.Terms.Range[arm][entry]) : (0, 0);
                _cells[index] = new Cell(a * narrowing, b * narrowing, least, max * situation.Caution(arm, entry));
            }
        }
    }

    /// <summary>
    /// The next draw. Every second one mirrors the one before, which steadies their average and halves the normals.
    /// </summary>
    public Span<double> Draw(SeededRandom random)
    {
        if (!_mirrorNext)
        {
            DrawNormals(random);
        }

        double sign = _mirrorNext ? -1 : 1;
        _mirrorNext = !_mirrorNext;
        for (int index = 0; index < _table.Length; index++)
        {
            _table[index] = _cells[index].At(sign * _normals[index]);
        }

        return _table;
    }

    private void DrawNormals(SeededRandom random)
    {
        for (int index = 0; index < _normals.Length; index++)
        {
            _normals[index] = Ziggurat.Normal(random);
        }

        // From the last row up, so that each row still finds the independent normals of those above it.
        for (int entry = entries - 1; entry > 0; entry--)
        {
            var weights = _factor.AsSpan(Triangle.Size(entry), entry + 1);
            for (int arm = 0; arm < arms; arm++)
            {
                double mixed = 0;
                for (int other = 0; other < weights.Length; other++)
                {
                    mixed += weights[other] * _normals[(other * arms) + arm];
                }

                _normals[(entry * arms) + arm] = mixed;
            }
        }
    }

    private readonly struct Cell
    {
        private readonly double _least, _max, _odds, _centreA, _slopeA, _centreB, _slopeB;

        public Cell(double a, double b, double least, double max)
        {
            // G(α) ≈ α·(1 - 1/(9α) + z/(3·sqrt(α)))³. One normal drives both gammas, split between them by their variances.
            double perA = 1 / a, perB = 1 / b, perDeviation = 1 / (3 * Math.Sqrt(perA + perB));
            (_least, _max, _odds) = (least, max, a * perB);
            (_centreA, _slopeA) = (1 - (perA / 9), perA * perDeviation);
            (_centreB, _slopeB) = (1 - (perB / 9), perB * perDeviation);
        }

        public double At(double normal)
        {
            double rootA = double.MaxNative(1e-3, _centreA + (_slopeA * normal));
            double rootB = double.MaxNative(1e-3, _centreB - (_slopeB * normal));
            double gammaA = _odds * rootA * rootA * rootA;
            return _least + (_max * gammaA / (gammaA + (rootB * rootB * rootB)));
        }
    }
}
