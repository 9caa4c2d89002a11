namespace Satchel.Files.Logs;

/// <summary>What was known of each row of a log, kept by column. A category is kept as the number of its text.</summary>
internal sealed class LogFeatures(IReadOnlyList<Feature> features)
{
    private readonly CompactList<double>[] _columns = [.. features.Select(_ => new CompactList<double>())];
    private readonly OrderedDictionary<string, int>[] _categories =
        [.. features.Select(_ => new OrderedDictionary<string, int>())];

    /// <summary>The features that the log has a column for.</summary>
    public IReadOnlyList<Feature> Declared => features;

    public int Count => features.Count;

    /// <summary>A number itself, or a category's place in the order of their first rows; NaN where it is missing.</summary>
    public double Code(int row, int feature) => _columns[feature][row];

    public FeatureValues Of(int row)
    {
        var values = new (string, FeatureValue)[Count];
        for (int feature = 0; feature < Count; feature++)
        {
            double code = Code(row, feature);
            values[feature] = (
                features[feature].Name,
                double.IsNaN(code) ? default(FeatureValue)
                : features[feature].Kind == FeatureKind.Number ? code
                : _categories[feature].GetAt((int)code).Key);
        }

        return FeatureValues.Create(values);
    }

    /// <summary>Adds the next row's value of one feature.</summary>
    public void Add(int feature, FeatureValue value)
    {
        var known = _categories[feature];
        _columns[feature].Add(value.Category is { } category
            ? known.TryAdd(category, known.Count) ? known.Count - 1 : known[category]
            : value.Number ?? double.NaN);
    }
}
