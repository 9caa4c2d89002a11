using Satchel.Files.Logs;

namespace Satchel.Simulation.Logs;

/// <summary>
/// One arm's rows, arranged for drawing. A row weighs its units, over its probability where the log gives one. Rows are dealt
/// into groups, which a bootstrap reweighs in place of millions of rows; each group has a cell of rows that earned and one of
/// rows that did not.
/// </summary>
internal sealed class ArmRows
{
    private const int MostGroups = 512;

    private readonly Log _log;
    private readonly int[] _rows, _cellStarts;
    private readonly double[]? _weightUpTo;

    public ArmRows(Log log, int[] rows)
    {
        _log = log;
        UsesProbabilities = rows.Length > 0 && rows.All(row => log.Probability(row) > 0);
        Groups = Math.Min(rows.Length, MostGroups);
        (_rows, _cellStarts) = SortedByCell(rows);
        _weightUpTo = rows.All(row => Weight(row) == Weight(rows[0])) ? null : new double[rows.Length];
        CellWeights = new double[2 * Groups];
        CellTotals = new double[2 * Groups * log.Entries];

        double squaredWeights = 0;
        for (int cell = 0; cell < CellWeights.Length; cell++)
        {
            for (int at = _cellStarts[cell]; at < _cellStarts[cell + 1]; at++)
            {
                double weight = Weight(_rows[at]);
                CellWeights[cell] += weight;
                _weightUpTo?[at] = CellWeights[cell];
                AddPerUnit(_rows[at], weight, CellTotals.AsSpan(cell * log.Entries, log.Entries));
                Units += log.Served(_rows[at]);
                squaredWeights += weight * weight;
            }
        }

        EffectiveRows = rows.Length == 0 ? 0 : Math.Pow(CellWeights.Sum(), 2) / squaredWeights;
    }

    public IReadOnlyList<int> Rows => _rows;

    public int Groups { get; }

    /// <summary>The units that the rows served.</summary>
    public double Units { get; }

    /// <summary>How many rows of equal weight would tell as much (Kish's effective sample size).</summary>
    public double EffectiveRows { get; }

    public bool UsesProbabilities { get; }

    /// <summary>By cell: group g has cell 2g for rows that earned nothing, and 2g + 1 for the others.</summary>
    public double[] CellWeights { get; }

    /// <summary>By cell and entry, the weighted sum of what one unit gave.</summary>
    public double[] CellTotals { get; }

    public double Weight(int row) => UsesProbabilities ? _log.Served(row) / _log.Probability(row) : _log.Served(row);

    /// <summary>Draws one of a cell's rows by weight, and adds what one of its units gave, times a factor.</summary>
    public void AddDrawn(int cell, Random random, double factor, Span<double> totals)
    {
        var (start, end) = (_cellStarts[cell], _cellStarts[cell + 1]);
        int at = _weightUpTo is null ? random.Next(start, end) : start + Pick(_weightUpTo.AsSpan(start..end), random);
        AddPerUnit(_rows[at], factor, totals);
    }

    /// <summary>Draws an index from the running totals of some weights. One that weighs nothing is never drawn.</summary>
    public static int Pick(ReadOnlySpan<double> upTo, Random random)
    {
        double point = random.NextDouble() * upTo[^1];
        var (low, high) = (0, upTo.Length - 1);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = upTo[middle] > point ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private void AddPerUnit(int row, double factor, Span<double> totals)
    {
        double perUnit = factor / _log.Served(row);
        for (int entry = 0; entry < totals.Length; entry++)
        {
            totals[entry] += perUnit * _log.Entry(row, entry);
        }
    }

    private (int[] Rows, int[] Starts) SortedByCell(int[] rows)
    {
        int GroupOf(int index) => rows.Length <= MostGroups ? index : Log.GroupOf(rows[index], Groups);
        int CellOf(int index) => (2 * GroupOf(index)) + (_log.Entry(rows[index], 0) > 0 ? 1 : 0);

        int[] starts = new int[(2 * Groups) + 1];
        for (int index = 0; index < rows.Length; index++)
        {
            starts[CellOf(index)]++;
        }

        for (int cell = 1; cell < starts.Length; cell++)
        {
            starts[cell] += starts[cell - 1];
        }

        int[] sorted = new int[rows.Length];
        for (int index = rows.Length - 1; index >= 0; index--)
        {
            sorted[--starts[CellOf(index)]] = rows[index];
        }

        return (sorted, starts);
    }
}
