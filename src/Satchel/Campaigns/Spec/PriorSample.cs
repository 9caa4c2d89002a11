using Satchel.Numerics;

namespace Satchel;

/// <summary>Chooses the rows of a prior that keep their features. A prior is stored, so there can only be so many.</summary>
internal static class PriorSample
{
    private const int MostRows = 50_000;
    private const int MostValues = 250_000;

    /// <summary>Keeps a fixed random sample, in its order. Splitting what was kept keeps all of it.</summary>
    public static (List<ArmOutcome> Kept, List<ArmOutcome> Others) Split(IEnumerable<ArmOutcome> rows, int features)
    {
        var (kept, others, random) = (new List<ArmOutcome>(), new List<ArmOutcome>(), new SeededRandom(0));
        int most = Math.Min(MostRows, MostValues / Math.Max(1, features)), toCome = rows.Count(row => row.Features.Count > 0);
        foreach (var row in rows)
        {
            if (row.Features.Count == 0)
            {
                others.Add(row);
            }
            else if (random.NextDouble() * toCome-- < most - kept.Count)
            {
                kept.Add(row);
            }
            else
            {
                others.Add(row with { Features = [] });
            }
        }

        return (kept, others);
    }
}
