namespace Satchel.Features;

/// <summary>
/// Turns one feature's values into a bounded number of cells. It changes only when the model is fitted. Cell 0 is a missing
/// value, and this base, which has no other, codes the level.
/// </summary>
internal class Coding
{
    /// <summary>The first cells, each of which has an effect of its own.</summary>
    public virtual int Singles => 1;

    /// <summary>The cells after those, whose effects lie on a curve.</summary>
    public virtual Knots? Knots => null;

    public int Cells => Singles + (Knots?.Count ?? 0);

    public virtual Cell Encode(FeatureValue value) => default;

    /// <summary>Takes in the values of examples, and says whether any value now has another cell.</summary>
    /// <param name="values">The values since the last call.</param>
    /// <param name="room">How many values it may tell apart.</param>
    /// <param name="cleared">Gets the cells that no longer mean what they did.</param>
    public virtual bool Adapt(ReadOnlySpan<FeatureValue> values, int room, List<int> cleared) => false;

    public virtual void Save(BinaryWriter writer)
    {
    }

    public virtual void Restore(BinaryReader reader)
    {
    }
}
