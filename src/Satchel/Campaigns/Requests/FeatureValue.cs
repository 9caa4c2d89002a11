using System.Globalization;
using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>A category, a number, or by default a missing value. Text and numbers convert to it by themselves.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public readonly record struct FeatureValue
{
    private FeatureValue(string? category, double? number) => (Category, Number) = (category, number);

    /// <summary>The text, if it is a category. Letter case counts.</summary>
    public string? Category { get; }

    /// <summary>The number, if it is one.</summary>
    public double? Number { get; }

    /// <summary>Whether it is neither.</summary>
    public bool IsMissing => Category is null && Number is null;

    internal FeatureKind Kind => Category is null ? FeatureKind.Number : FeatureKind.Category;

    /// <summary>A category. Null and blank text are missing, as an empty cell of a log is.</summary>
    public static implicit operator FeatureValue(string? category) =>
        string.IsNullOrWhiteSpace(category) ? default : new(category, null);

    /// <summary>A number. Null is missing.</summary>
    public static implicit operator FeatureValue(double? number) => new(null, number + 0.0);

    /// <summary>The value as a log's cell has it.</summary>
    public override string ToString() => Category ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
