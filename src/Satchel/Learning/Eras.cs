using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// The maxes and the half-life that were in force from each event on. An outcome is clipped and weighted by the era of its
/// decision, so a correction takes out exactly what went in, whatever was amended in between.
/// </summary>
internal sealed class Eras(Terms terms)
{
    private readonly List<Era> _eras = [new(0, terms.Range, terms.Min, 0, 0, Rate(terms), new int[terms.Arms.Length])];

    public Era Current => _eras[^1];

    public Era At(long sequence)
    {
        int index = _eras.Count - 1;
        while (_eras[index].FirstSequence > sequence)
        {
            index--;
        }

        return _eras[index];
    }

    /// <summary>The arm's max as it was after some number of its amendments.</summary>
    public double[] MaxIn(int epoch, int arm) => _eras.Last(era => era.Epochs[arm] == epoch).Max[arm];

    public void Amend(Terms amended, long sequence, int period)
    {
        var (before, after) = (Current.Max, amended.Range);
        bool sameMax = before.Length == after.Length && before.Zip(after).All(max => max.First.SequenceEqual(max.Second));
        if (!sameMax || !Current.Min.SequenceEqual(amended.Min) || Rate(amended) != Current.Rate)
        {
            int[] epochs = new int[after.Length];
            for (int arm = 0; arm < before.Length; arm++)
            {
                bool moved = Moved(before[arm], after[arm]) || Current.Min[arm] != amended.Min[arm];
                epochs[arm] = Current.Epochs[arm] + (moved ? 1 : 0);
            }

            _eras.Add(new Era(sequence, after, amended.Min, period, Current.AgeAt(period), Rate(amended), epochs));
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_eras.Count);
        foreach (var era in _eras)
        {
            writer.WriteArray<long>([era.FirstSequence, era.Period, era.Max.Length]);
            writer.WriteArray<double>([era.Age, era.Rate, .. era.Min]);
            writer.WriteArray<int>(era.Epochs);
            Array.ForEach(era.Max, max => writer.WriteArray<double>(max));
        }
    }

    public void Restore(BinaryReader reader)
    {
        _eras.Clear();
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            var (marks, ageing, epochs) = (reader.ReadArray<long>(), reader.ReadArray<double>(), reader.ReadArray<int>());
            double[][] max = [.. Enumerable.Range(0, (int)marks[2]).Select(_ => reader.ReadArray<double>())];
            _eras.Add(new Era(marks[0], max, ageing[2..], (int)marks[1], ageing[0], ageing[1], epochs));
        }
    }

    /// <summary>A new resource, or one that the arm did not use, says nothing of what the arm was known to do.</summary>
    private static bool Moved(double[] before, double[] after) =>
        before.Zip(after).Any(max => max.First > 0 && max.First != max.Second);

    // Faster than this, all but the latest period is forgotten anyway.
    private static double Rate(Terms terms) => Math.Min(64, (1 / terms.Spec.HalfLife) ?? 0);
}

/// <summary>
/// Ages are counted in half-lives: <paramref name="Age"/> at <paramref name="Period"/>, plus <paramref name="Rate"/> a period.
/// <paramref name="Epochs"/> counts, by arm, the amendments of its max. <paramref name="Max"/> is measured from
/// <paramref name="Min"/>, as <see cref="Terms.Range"/> is.
/// </summary>
internal sealed record Era(long FirstSequence, double[][] Max, double[] Min, int Period, double Age, double Rate, int[] Epochs)
{
    public double AgeAt(int period) => Age + ((period - Period) * Rate);
}
