using Satchel.Files.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>Sorts one arm's rows into leaves of rows that are alike: first in their reward, then in what they use.</summary>
internal sealed class OutcomeTree
{
    private const int MostDepth = 24;

    private readonly Log _log;
    private readonly FeatureBins _bins;
    private readonly Random _random;
    private readonly int _salt;
    private readonly Node _root;

    /// <param name="log">The log.</param>
    /// <param name="bins">Its features.</param>
    /// <param name="rows">At least one row. The tree keeps them, and changes their order.</param>
    /// <param name="random">Makes it differ from other trees of the same rows.</param>
    public OutcomeTree(Log log, FeatureBins bins, int[] rows, Random random)
    {
        (_log, _bins, _random, _salt) = (log, bins, random, random.Next());
        _root = Grow(rows, depth: 0);
    }

    /// <summary>The rows that are like any row of the log, whatever its arm.</summary>
    public Leaf Near(int row)
    {
        var node = _root;
        while (node is Branch branch)
        {
            node = branch.Split.GoesLeft(_bins, row) ? branch.Left : branch.Right;
        }

        return (Leaf)node;
    }

    private Node Grow(ArraySegment<int> rows, int depth)
    {
        if (depth == MostDepth || BestSplit(rows) is not { } split)
        {
            double Mean(int entry) => rows.Average(row => _log.Entry(row, entry));
            return new Leaf(rows, [.. Enumerable.Range(0, _log.Entries).Select(Mean)]);
        }

        int left = 0;
        for (int i = 0; i < rows.Count; i++)
        {
            if (split.GoesLeft(_bins, rows[i]))
            {
                (rows[left], rows[i]) = (rows[i], rows[left]);
                left++;
            }
        }

        return new Branch(split, Grow(rows[..left], depth + 1), Grow(rows[left..], depth + 1));
    }

    /// <summary>Rewards are the noisier, so they get the first try, while a node still has many rows.</summary>
    private Split? BestSplit(ArraySegment<int> rows)
    {
        int resources = _log.Entries - 1, first = _random.Next(resources);
        return Enumerable.Range(0, resources).Select(each => 1 + ((first + each) % resources)).Prepend(0)
            .Select(entry => Split.Best(_log, _bins, rows, entry, confirms: row => Log.GroupOf(row ^ _salt, 2) == 0))
            .FirstOrDefault(split => split is not null);
    }

    internal abstract record Node;

    /// <summary>Some rows, and their means by entry.</summary>
    internal sealed record Leaf(ArraySegment<int> Rows, double[] Means) : Node;

    private sealed record Branch(Split Split, Node Left, Node Right) : Node;
}
