namespace Satchel.Features;

/// <summary>The coding of each term: the level, then the features in the spec's order.</summary>
internal sealed class Encoder
{
    /// <summary>A category has cells for so many values, as far as the model then has no more effects than this.</summary>
    private const int FewestValues = 8, MostValues = 1024, MostEffects = 1 << 17;

    private readonly List<Coding> _codings = [new()];
    private Terms _terms = null!;

    public IReadOnlyList<Coding> Codings => _codings;

    public void Amend(Terms terms)
    {
        _terms = terms;
        _codings.AddRange(terms.Features[(_codings.Count - 1)..].Select(
            feature => feature.Kind == FeatureKind.Number ? new NumberCoding() : (Coding)new CategoryCoding()));
    }

    /// <summary>How many values each category may tell apart.</summary>
    public int Room => Math.Clamp(
        MostEffects / (_terms.Arms.Length * _terms.Entries * Math.Max(1, _codings.Count(coding => coding is CategoryCoding))),
        FewestValues,
        MostValues);

    public void Encode(FeatureValues values, Span<Cell> cells)
    {
        cells.Clear();
        var items = values.Items;
        for (int i = 0; i < items.Length; i++)
        {
            int term = TermOf(items[i].Name, i);
            cells[term] = _codings[term].Encode(items[i].Value);
        }
    }

    /// <summary>A term's value. Callers mostly give features in the spec's order, which saves the search.</summary>
    public FeatureValue ValueOf(FeatureValues values, int term)
    {
        string name = _terms.Features[term - 1].Name;
        return term <= values.Count && values.Items[term - 1].Name == name ? values.Items[term - 1].Value : values[name];
    }

    public void Save(BinaryWriter writer) => _codings.ForEach(coding => coding.Save(writer));

    public void Restore(BinaryReader reader) => _codings.ForEach(coding => coding.Restore(reader));

    /// <summary>Writes a request's features to a snapshot.</summary>
    public void Write(BinaryWriter writer, FeatureValues values)
    {
        writer.Write((byte)values.Count);
        foreach (var (name, value) in values.Items)
        {
            writer.Write((byte)_terms.IndexOfFeature(name));
            if (value.Number is { } number)
            {
                writer.Write(number);
            }
            else
            {
                writer.Write(value.Category!);
            }
        }
    }

    public FeatureValues Read(BinaryReader reader)
    {
        var items = new (string, FeatureValue)[reader.ReadByte()];
        foreach (ref var item in items.AsSpan())
        {
            var feature = _terms.Features[reader.ReadByte()];
            item = (feature.Name, feature.Kind == FeatureKind.Number ? (FeatureValue)reader.ReadDouble() : reader.ReadString());
        }

        return FeatureValues.Create(items);
    }

    private int TermOf(string name, int place) => 1 + (_terms.Features[place].Name == name ? place : _terms.IndexOfFeature(name));
}
