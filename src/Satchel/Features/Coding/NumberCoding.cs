using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// Places a number between knots, which are set from a sample of its values: often at first, and later only if the values move
/// away from them, since what was learnt about the old knots is lost.
/// </summary>
internal sealed class NumberCoding : Coding
{
    private const int Sample = 512;

    /// <summary>The part of the latest values that must lie beyond the knots for them to be set again.</summary>
    private const double Strayed = 0.25;

    private double[] _sample = new double[Sample];
    private double[] _knotsFrom = [];
    private Knots? _knots;
    private long _seen;
    private int _lately, _strays;

    public override Knots? Knots => _knots;

    public override Cell Encode(FeatureValue value) =>
        value.Number is { } number && _knots?.Place(number) is var (knot, part) ? new Cell(knot + 1, part) : default;

    public override bool Adapt(ReadOnlySpan<FeatureValue> values, int room, List<int> cleared)
    {
        foreach (var value in values)
        {
            if (value.Number is { } number)
            {
                Keep(number);
                _lately++;
                _strays += _knots?.Covers(number) == true ? 0 : 1;
            }
        }

        int held = (int)Math.Min(_seen, Sample);
        bool due = held > _knotsFrom.Length && held >= Math.Min(Sample, 2 * _knotsFrom.Length);
        if (_lately >= Sample)
        {
            // Wait until the sample has enough of the strays to give them knots.
            due |= _strays > Strayed * _lately && _sample.Count(number => !_knots!.Covers(number)) > Strayed * Sample;
            (_lately, _strays) = (0, 0);
        }

        if (due)
        {
            cleared.AddRange(Enumerable.Range(1, _knots?.Count ?? 0));
            _knotsFrom = [.. _sample.Take(held).Order()];
            _knots = new Knots(_knotsFrom);
            (_lately, _strays) = (0, 0);
        }

        return due;
    }

    public override void Save(BinaryWriter writer)
    {
        writer.Write(_seen);
        writer.Write(_lately);
        writer.Write(_strays);
        writer.WriteArray<double>(_sample);
        writer.WriteArray<double>(_knotsFrom);
    }

    public override void Restore(BinaryReader reader)
    {
        (_seen, _lately, _strays) = (reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32());
        (_sample, _knotsFrom) = (reader.ReadArray<double>(), reader.ReadArray<double>());
        _knots = _knotsFrom.Length > 0 ? new Knots(_knotsFrom) : null;
    }

    /// <summary>Reservoir sampling, with a multiplicative hash of the count for chance.</summary>
    private void Keep(double number)
    {
        ulong place = _seen < Sample ? (ulong)_seen : Math.BigMul((ulong)_seen * 0x9E3779B97F4A7C15, (ulong)_seen + 1, out _);
        if (place < Sample)
        {
            _sample[place] = number;
        }

        _seen++;
    }
}
