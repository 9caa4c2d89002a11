using Satchel.Files.Logs;
using Satchel.Numerics;

namespace Satchel.Simulation.Backtests;

/// <summary>A log of single requests, dealt into folds, with a forest for each fold that never saw its rows.</summary>
internal sealed class FoldedLog
{
    public const int Folds = 5;

    /// <summary>Bounds a forest's time and memory, however long the log.</summary>
    private const int MostGrownOn = 400_000;

    /// <summary>Prices are found on this many requests.</summary>
    private const int MostPriced = 2000;

    private readonly LogPeriods _periods;
    private readonly OutcomeForest[] _forests = new OutcomeForest[Folds];

    // By arm, its share of the rows; null where the log gives the probabilities.
    private readonly double[]? _shares;

    public FoldedLog(
        Log log, LogPeriods periods, FeatureBins bins, CampaignSpec spec, SimulationOptions options, CancellationToken cancel)
    {
        (Log, _periods) = (log, periods);
        Requests = [.. Enumerable.Range(0, log.Count).Where(row => log.Served(row) > 0)];
        int[][] rowsByArm = log.RowsByArm();
        _shares = log.HasProbabilities ? null : [.. rowsByArm.Select(rows => (double)rows.Length / Requests.Length)];
        void Grow(int fold)
        {
            // Runs use the streams from 0 up, and the bootstrap those from the least.
            var random = new SeededRandom(spec.Seed, long.MaxValue - fold);
            int[] Others(int[] rows) =>
                [.. Shuffled(Array.FindAll(rows, row => FoldOf(row) != fold), random).Take(MostGrownOn / rowsByArm.Length)];
            _forests[fold] = new OutcomeForest(log, bins, [.. rowsByArm.Select(Others)], random);
        }

        Simulator.InParallel(Folds, options.Threads, Grow, cancel);
        Prices = PricesUnder(spec);
    }

    public Log Log { get; }

    /// <summary>The rows that stand for a request, served or not.</summary>
    public int[] Requests { get; }

    /// <summary>By resource, what one more unit would earn if the forests were the truth.</summary>
    public double[] Prices { get; }

    public static int FoldOf(int row) => Log.GroupOf(~row, Folds);

    public OutcomeForest Without(int fold) => _forests[fold];

    /// <summary>One over the chance that a row had of its arm, if that is this arm; else 0.</summary>
    public double Weight(int row, int arm) => Log.Arm(row) == arm ? 1 / (_shares?[arm] ?? Log.Probability(row)) : 0;

    /// <summary>The requests in the order of their periods, and otherwise in a random one.</summary>
    public int[] Order(Random random)
    {
        int[] order = Shuffled([.. Requests], random);
        return _periods.AreGiven ? [.. order.OrderBy(row => _periods[row])] : order;
    }

    private double[] PricesUnder(CampaignSpec spec)
    {
        var cases = new Cases(spec.Arms.Count, Log.Entries);
        double[] cells = new double[cases.Arms * cases.Entries];
        int[] sample = Shuffled([.. Requests], new SeededRandom(spec.Seed, long.MaxValue - Folds));
        sample = [.. sample.Take(Math.Min(MostPriced, Cases.MostCells / cells.Length))];
        foreach (int row in sample)
        {
            Array.Clear(cells);
            for (int arm = 0; arm < cases.Arms; arm++)
            {
                foreach (var forest in _forests)
                {
                    forest.AddMean(row, arm, 1.0 / Folds, cells.AsSpan(arm * cases.Entries, cases.Entries));
                }
            }

            cases.Add((double)Requests.Length / sample.Length, cells);
        }

        return Allocation.Within(spec, cases).Prices;
    }

    private static int[] Shuffled(int[] rows, Random random)
    {
        random.Shuffle(rows);
        return rows;
    }
}
