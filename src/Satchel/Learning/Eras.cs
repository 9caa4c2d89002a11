using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// The maxes and the half-life that were in force from each event on. An outcome is clipped and weighted by the era of its
/// decision, so a correction takes out exactly what went in, whatever was amended in between.
/// </summary>
internal sealed class Eras(Terms terms)
{
    private readonly List<Era> _eras = [new(0, terms.Max, 0, 0, Rate(terms))];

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

    public void Amend(Terms amended, long sequence, int period)
    {
        var (before, after) = (Current.Max, amended.Max);
        bool sameMax = before.Length == after.Length && before.Zip(after).All(max => max.First.SequenceEqual(max.Second));
        if (!sameMax || Rate(amended) != Current.Rate)
        {
            _eras.Add(new Era(sequence, after, period, Current.AgeAt(period), Rate(amended)));
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_eras.Count);
        foreach (var era in _eras)
        {
            writer.WriteArray<long>([era.FirstSequence, era.Period, era.Max.Length]);
            writer.WriteArray<double>([era.Age, era.Rate]);
            Array.ForEach(era.Max, max => writer.WriteArray<double>(max));
        }
    }

    public void Restore(BinaryReader reader)
    {
        _eras.Clear();
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            var (marks, ageing) = (reader.ReadArray<long>(), reader.ReadArray<double>());
            double[][] max = [.. Enumerable.Range(0, (int)marks[2]).Select(_ => reader.ReadArray<double>())];
            _eras.Add(new Era(marks[0], max, (int)marks[1], ageing[0], ageing[1]));
        }
    }

    // Faster than this, all but the latest period is forgotten anyway.
    private static double Rate(Terms terms) => Math.Min(64, (1 / terms.Spec.HalfLife) ?? 0);
}

/// <summary>
/// Ages are counted in half-lives: <paramref name="Age"/> at <paramref name="Period"/>, plus <paramref name="Rate"/> a period.
/// </summary>
internal sealed record Era(long FirstSequence, double[][] Max, int Period, double Age, double Rate)
{
    public double AgeAt(int period) => Age + ((period - Period) * Rate);
}
