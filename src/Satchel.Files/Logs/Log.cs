namespace Satchel.Files.Logs;

/// <summary>
/// What was tried and what came of it, kept by column so that a row takes a few bytes. A row's entries are its reward and then
/// its use of each resource, as totals over the units that it served.
/// </summary>
/// <param name="arms">The arms' names. Rows refer to them by index.</param>
/// <param name="resources">The resources' names.</param>
internal sealed class Log(IReadOnlyList<string> arms, IReadOnlyList<string> resources)
{
    /// <summary>The arm of a row of demand that was not served.</summary>
    public const int None = -1;

    private readonly CompactList<short> _arms = new();
    private readonly CompactList<double> _served = new(), _probabilities = new();
    private readonly CompactList<double>[] _entries =
    [
        .. Enumerable.Range(0, resources.Count + 1).Select(_ => new CompactList<double>()),
    ];
    private readonly CompactList<bool> _unrated = new();
    private readonly decimal[] _totals = new decimal[resources.Count + 1];

    // By arm, the reward that stands in for a unit's that never came.
    private double[] _guesses = [];

    public IReadOnlyList<string> Arms => arms;

    public IReadOnlyList<string> Resources => resources;

    /// <summary>Whoever adds a row adds its features too.</summary>
    public LogFeatures Features { get; init; } = new([]);

    /// <summary>Whether every row that served an arm says what chance it had.</summary>
    public bool HasProbabilities { get; private set; } = true;

    /// <summary>Whether any row stands for more than one unit, or for a part of one.</summary>
    public bool HasTotals { get; private set; }

    /// <summary>Why the rows cannot compare the arms, however many they are. Their reader has warned of it.</summary>
    public LogFlaw Flaw { get; set; }

    public int Entries => _entries.Length;

    public int Count => _arms.Count;

    /// <summary>How many rows have no reward. They count as demand and as use, and teach nothing.</summary>
    public int Unrated { get; private set; }

    /// <summary>The exact sum of each entry over all rows.</summary>
    public IReadOnlyList<decimal> Totals => _totals;

    /// <summary>The units of all rows, served or not.</summary>
    public double Demand { get; private set; }

    public int Arm(int row) => _arms[row];

    public double Served(int row) => _served[row];

    public double Entry(int row, int entry) =>
        entry == 0 && Unrated > 0 && _unrated[row] ? _guesses[Arm(row)] * Served(row) : _entries[entry][row];

    /// <summary>The chance with which the row's arm was chosen, or 0 where the log does not say.</summary>
    public double Probability(int row) => _probabilities[row];

    public void Add(int arm, double served, ReadOnlySpan<double> entries, double probability = 0, bool isRated = true)
    {
        _unrated.Add(!isRated);
        Unrated += isRated ? 0 : 1;
        _arms.Add((short)arm);
        _served.Add(served);
        _probabilities.Add(probability);
        Demand += served;
        HasProbabilities &= probability > 0 || arm == None || served == 0;
        HasTotals |= served is not (0 or 1);
        for (int entry = 0; entry < _entries.Length; entry++)
        {
            _entries[entry].Add(entries[entry]);
            _totals[entry] += entries[entry] == 0 ? 0 : (decimal)entries[entry];
        }
    }

    /// <summary>Once all rows are in, credits each unrated one with the mean of its arm's rated ones, or else of all.</summary>
    public void GuessUnrated()
    {
        double Mean(IEnumerable<int> rows) => rows.Sum(row => Entry(row, 0)) / Math.Max(1e-300, rows.Sum(Served));
        int[][] rated = RowsByArm();
        double overall = Mean(rated.SelectMany(rows => rows));
        _guesses = Array.ConvertAll(rated, rows => rows.Length > 0 ? Mean(rows) : overall);
        _totals[0] += (decimal)Enumerable.Range(0, Count).Where(row => _unrated[row]).Sum(row => Entry(row, 0));
    }

    /// <summary>Deals rows into groups as if at random, so that a sorted log gives groups like any other.</summary>
    public static int GroupOf(int row, int groups)
    {
        ulong mixed = (ulong)row * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return (int)Math.BigMul(mixed, (ulong)groups, out _);
    }

    /// <summary>By arm, its rated rows that served any demand.</summary>
    public int[][] RowsByArm()
    {
        int[] counts = new int[arms.Count];
        for (int row = 0; row < Count; row++)
        {
            if (Arm(row) != None && Served(row) > 0 && !_unrated[row])
            {
                counts[Arm(row)]++;
            }
        }

        int[][] rows = Array.ConvertAll(counts, count => new int[count]);
        for (int row = Count - 1; row >= 0; row--)
        {
            if (Arm(row) != None && Served(row) > 0 && !_unrated[row])
            {
                rows[Arm(row)][--counts[Arm(row)]] = row;
            }
        }

        return rows;
    }
}

internal enum LogFlaw
{
    None,

    /// <summary>Those who did not buy are missing.</summary>
    OnlySuccesses,

    /// <summary>Too many orders or visitors could not be matched with the others.</summary>
    PoorlyJoined,
}
