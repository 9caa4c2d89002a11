namespace Satchel.Files.Tables;

/// <summary>Reads the features of a table's rows, each from its own column.</summary>
internal sealed class FeatureCells(Table table, IReadOnlyList<(Feature Feature, int Column)> columns)
{
    private readonly NumberColumn[] _cells =
        [.. columns.Select(each => new NumberColumn(table, each.Column) { IsFeature = true })];

    // Rows of one category share its text.
    private readonly HashSet<string> _categories = [];

    public IReadOnlyList<Feature> Features { get; } = [.. columns.Select(each => each.Feature)];

    public IEnumerable<int> Columns => columns.Select(each => each.Column);

    public FeatureValue Read(Row row, int feature)
    {
        var column = _cells[feature];
        return Features[feature].Kind == FeatureKind.Category ? Category(row, feature)
            : Labels.Truth(row[column.Index]) is { } truth ? (FeatureValue)(truth ? 1.0 : 0.0)
            : column.Read(row);
    }

    public FeatureValues Read(Row row) => [.. Features.Select((feature, index) => (feature.Name, Read(row, index)))];

    /// <summary>Only an empty cell is missing, since <c>NA</c> and <c>none</c> may well be categories.</summary>
    private FeatureValue Category(Row row, int feature)
    {
        var cell = Labels.Unguarded(row[_cells[feature].Index]);
        if (_categories.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out string? known))
        {
            return known;
        }

        string category = cell.ToString();
        try
        {
            FeatureValues.Create([(Features[feature].Name, category)]);
        }
        catch (SatchelException)
        {
            throw _cells[feature].Refuse(row, $"is no category: those are one line of up to {Limits.CategoryLength} characters");
        }

        _categories.Add(category);
        return category;
    }
}
