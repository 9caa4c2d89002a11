using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// What one feature, or the level, adds to the log-odds of one entry. Its arrays go by cell, then arm. Examples that have left
/// the window are summed in <see cref="Past"/>.
/// </summary>
internal sealed class Term(Coding coding, TermPrior prior)
{
    private int _arms;

    public Coding Coding => coding;

    public TermPrior Prior => prior;

    public double[] Effects { get; private set; } = [];

    public double[] Variances { get; private set; } = [];

    /// <summary>What is added to the prior variance of an arm's own part of the effect. It is 0 at a number's knots.</summary>
    public double[] Leeway { get; private set; } = [];

    public Moments[] Past { get; private set; } = [];

    /// <summary>Makes room for the coding's cells and the arms.</summary>
    public void Resize(int arms)
    {
        if (arms != _arms || Effects.Length != coding.Cells * arms)
        {
            (Effects, Variances, Past) = (Resized(Effects, arms), Resized(Variances, arms), Resized(Past, arms));
            (Leeway, _arms) = (Resized(Leeway, arms), arms);
        }
    }

    public double Mass(int at) => Moments.Mass(Past, at, _arms);

    /// <summary>Multiplies the weight of an arm's past examples.</summary>
    public void Fade(int arm, double factor)
    {
        for (int at = arm; at < Past.Length; at += _arms)
        {
            ref var past = ref Past[at];
            (past.Gradient, past.Precision, past.Coupling) =
                (factor * past.Gradient, factor * past.Precision, factor * past.Coupling);
        }
    }

    public void Save(BinaryWriter writer)
    {
        prior.Save(writer);
        writer.Write(_arms);
        writer.WriteArray<double>(Effects);
        writer.WriteArray<double>(Variances);
        writer.WriteArray<Moments>(Past);
        writer.WriteArray<double>(Leeway);
    }

    public void Restore(BinaryReader reader)
    {
        prior.Restore(reader);
        _arms = reader.ReadInt32();
        (Effects, Variances, Past) = (reader.ReadArray<double>(), reader.ReadArray<double>(), reader.ReadArray<Moments>());
        Leeway = reader.ReadArray<double>();
    }

    private T[] Resized<T>(T[] old, int arms)
    {
        var resized = new T[coding.Cells * arms];
        for (int cell = 0; cell < coding.Cells && cell * _arms < old.Length; cell++)
        {
            Array.Copy(old, cell * _arms, resized, cell * arms, _arms);
        }

        return resized;
    }
}
