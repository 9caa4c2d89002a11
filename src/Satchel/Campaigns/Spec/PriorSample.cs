using Satchel.Numerics;

namespace Satchel;

/// <summary>Chooses the rows of a prior that keep their features. A prior is stored, so there can only be so many.</summary>
internal static class PriorSample
{
    private const int MostRows = 50_000;
    private const int MostValues = 250_000;

    /// <summary>A fixed random sample, in its order. A sample of it is all of it.</summary>
    public static IEnumerable<T> Of<T>(IReadOnlyCollection<T> rows, int features)
    {
        var random = new SeededRandom(0);
        int room = Math.Min(MostRows, MostValues / Math.Max(1, features)), toCome = rows.Count;
        foreach (var row in rows)
        {
            if (random.NextDouble() * toCome-- < room)
            {
                room--;
                yield return row;
            }
        }
    }

    /// <summary>The rows that keep their features, and the others without theirs.</summary>
    public static (List<ArmOutcome> Kept, List<ArmOutcome> Others) Split(IEnumerable<ArmOutcome> rows, int features)
    {
        var all = rows.Index().ToList();
        var kept = Of(all.FindAll(row => row.Item.Features.Count > 0), features).ToList();
        var others = all.ExceptBy(kept.Select(row => row.Index), row => row.Index);
        return (kept.ConvertAll(row => row.Item), [.. others.Select(row => row.Item with { Features = [] })]);
    }
}
