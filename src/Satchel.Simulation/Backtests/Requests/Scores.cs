namespace Satchel.Simulation.Backtests;

/// <summary>
/// Doubly robust scores of a policy's choices (Dudík, Langford and Li 2011): the forest's guess, plus its weighted error where
/// the log played the same arm. A row is scored by the runs of its own fold, which never met its outcome, so the sum is unbiased
/// however wrong the forest is. Folds may run at once, but each fold's runs must follow one another.
/// </summary>
/// <param name="log">The log.</param>
/// <param name="rounds">The runs of each fold.</param>
internal sealed class Scores(FoldedLog log, int rounds)
{
    private readonly int _entries = log.Log.Entries;

    // By row and entry; and by fold and entry, the sum over the rows that its runs did learn from. All are means over runs.
    private readonly double[] _heldOut = new double[(long)log.Log.Count * log.Log.Entries];
    private readonly double[] _learnt = new double[FoldedLog.Folds * log.Log.Entries];

    // By fold and arm, over the held-out rows: how far the weights fall short of the requests served, and the variance of that.
    private readonly (double Sum, double Variance)[,] _shortfalls = new (double, double)[FoldedLog.Folds, log.Log.Arms.Count];

    /// <summary>
    /// The requests on which the forest's guess goes unchecked, since the log hardly ever gave their like that arm. Elsewhere the
    /// weights add up to the requests, but for chance.
    /// </summary>
    public double Unchecked => Enumerable.Range(0, log.Log.Arms.Count).Sum(arm =>
    {
        var folds = Enumerable.Range(0, FoldedLog.Folds).Select(fold => _shortfalls[fold, arm]).ToList();
        return Math.Max(0, folds.Sum(fold => fold.Sum) - (2 * Math.Sqrt(folds.Sum(fold => fold.Variance))));
    });

    /// <summary>By row, the policy's chance of the logged arm over the log's own.</summary>
    public double[] Weights { get; } = new double[log.Log.Count];

    /// <summary>By row, the policy's chance of serving it.</summary>
    public double[] Served { get; } = new double[log.Log.Count];

    public void Add(int fold, int row, int arm)
    {
        bool isHeldOut = FoldedLog.FoldOf(row) == fold;
        var score = isHeldOut ? _heldOut.AsSpan(row * _entries, _entries) : _learnt.AsSpan(fold * _entries, _entries);
        double weight = log.Weight(row, arm);
        log.Without(fold).AddMean(row, arm, (1 - weight) / rounds, score);
        for (int entry = 0; entry < _entries && weight > 0; entry++)
        {
            score[entry] += weight * log.Log.Entry(row, entry) / rounds;
        }

        if (isHeldOut)
        {
            Weights[row] += weight / rounds;
            Served[row] += 1.0 / rounds;
            _shortfalls[fold, arm].Sum += (1 - weight) / rounds;
            _shortfalls[fold, arm].Variance += (1 - weight) * (1 - weight) / rounds;
        }
    }

    /// <summary>The estimate of an entry's total.</summary>
    public double Total(int entry) => log.Requests.Sum(row => _heldOut[(row * _entries) + entry]);

    /// <summary>By request, its reward less its use at some prices.</summary>
    public double[] Surpluses(double[] prices) =>
        Array.ConvertAll(log.Requests, row => Allocation.Surplus(_heldOut.AsSpan(row * _entries, _entries), prices));

    /// <summary>The sum of <see cref="Surpluses"/> by the rows that the runs learnt from, which flatter them.</summary>
    public double SurplusInSample(double[] prices) => Enumerable.Range(0, FoldedLog.Folds)
        .Sum(fold => Allocation.Surplus(_learnt.AsSpan(fold * _entries, _entries), prices)) / (FoldedLog.Folds - 1);
}
