namespace Satchel.Simulation.Logs;

/// <summary>Draws the sum of any number of one arm's rows, at a cost that does not grow with the number.</summary>
internal sealed class ArmResampler
{
    /// <summary>Up to this many rows of a kind are each drawn. For more, the spread of this many is scaled.</summary>
    private const int MostDrawn = 16;

    private readonly ArmRows _rows;
    private readonly Kind _barren, _earning;

    /// <param name="rows">The arm's rows.</param>
    /// <param name="entries">How many entries a row has.</param>
    /// <param name="groupWeights">By group, the factor on its rows' weights.</param>
    public ArmResampler(ArmRows rows, int entries, double[] groupWeights)
    {
        _rows = rows;
        (_barren, _earning) = (Kind.Of(rows, entries, groupWeights, 0), Kind.Of(rows, entries, groupWeights, 1));
        EarningShare = _earning.Weight > 0 ? _earning.Weight / (_barren.Weight + _earning.Weight) : 0;
        Means =
        [
            .. _barren.Means.Zip(_earning.Means, (barren, earning) => ((1 - EarningShare) * barren) + (EarningShare * earning)),
        ];
    }

    /// <summary>By entry, what one unit gives on average.</summary>
    public double[] Means { get; }

    private double EarningShare { get; }

    /// <summary>Adds the per-unit entries of a whole number of drawn rows, times a factor.</summary>
    public void AddDrawn(double count, Random random, double factor, Span<double> totals)
    {
        double earning = Sampling.Binomial(random, count, EarningShare);
        AddDrawn(_earning, earning, random, factor, totals);
        AddDrawn(_barren, count - earning, random, factor, totals);
    }

    /// <summary>
    /// The sum has the right mean and covariance, and lies between the mean and the drawn rows, so it keeps their bounds.
    /// </summary>
    private void AddDrawn(Kind kind, double count, Random random, double factor, Span<double> totals)
    {
        int drawn = (int)Math.Min(count, MostDrawn);
        double stretch = count > drawn ? Math.Sqrt(count / drawn) : 1;
        for (int i = 0; i < drawn; i++)
        {
            _rows.AddDrawn((2 * ArmRows.Pick(kind.WeightUpTo, random)) + kind.Cell, random, factor * stretch, totals);
        }

        for (int entry = 0; entry < totals.Length; entry++)
        {
            totals[entry] += factor * (count - (drawn * stretch)) * kind.Means[entry];
        }
    }

    /// <summary>The rows that earned, or those that did not. Counting them apart keeps rare successes exact.</summary>
    private sealed record Kind(int Cell, double[] WeightUpTo, double Weight, double[] Means)
    {
        public static Kind Of(ArmRows rows, int entries, double[] groupWeights, int cell)
        {
            double[] upTo = new double[rows.Groups], totals = new double[entries];
            double weight = 0;
            for (int group = 0; group < rows.Groups; group++)
            {
                int own = (2 * group) + cell;
                upTo[group] = weight += groupWeights[group] * rows.CellWeights[own];
                for (int entry = 0; entry < entries; entry++)
                {
                    totals[entry] += groupWeights[group] * rows.CellTotals[(own * entries) + entry];
                }
            }

            return new Kind(cell, upTo, weight, Array.ConvertAll(totals, total => weight > 0 ? total / weight : 0));
        }
    }
}
