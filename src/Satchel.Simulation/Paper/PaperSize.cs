namespace Satchel.Simulation.Paper;

/// <summary>How large the experiments are. Nothing else differs between a full run and a quick one.</summary>
/// <param name="Runs">For each point that involves chance.</param>
/// <param name="Horizons">Of Figures 2 and 3.</param>
/// <param name="Horizon">Of Figures 1 and 4, and of the rankings.</param>
/// <param name="LongHorizons">Of the experiments on how regret grows.</param>
/// <param name="PairHorizon">Of the experiment on wrong advice.</param>
internal sealed record PaperSize(int Runs, int[] Horizons, int Horizon, int[] LongHorizons, int PairHorizon)
{
    /// <summary>Every draw follows from this seed, the default of any campaign. It was not chosen for its results.</summary>
    public const long Seed = 1;

    public const int Instances = 20;

    public static PaperSize Full { get; } =
        new(10, [5_000, 7_500, 10_000, 12_500, 15_000], 10_000, [10_000, 20_000, 50_000, 200_000, 1_000_000], 100_000);

    public static PaperSize Quick { get; } = new(2, [250, 500, 750], 500, [1_000, 3_000, 10_000], 2_000) { IsQuick = true };

    public bool IsQuick { get; private init; }

    /// <summary>For long horizons with fixed outcomes, where the only chance is a policy's own and it averages out.</summary>
    public int FewRuns => Math.Min(Runs, 2);
}
