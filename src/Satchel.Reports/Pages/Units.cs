using System.Globalization;

namespace Satchel.Reports;

/// <summary>Words amounts in a campaign's own units. Those are plurals or currency signs.</summary>
public sealed class Units(IReadOnlyDictionary<string, string> names)
{
    private const string OfReward = "reward", OfDemand = "demand";

    /// <summary>"48.8 euros" or "€48.8"; the bare number if the reward has no unit.</summary>
    public string Reward(string number) => Of(OfReward, number);

    public string Demand(string number) => Of(OfDemand, number);

    /// <summary>An amount of a resource, where its name already stands near.</summary>
    public string Of(string counted, string number) => names.GetValueOrDefault(counted) switch
    {
        null => number,
        var sign when IsSign(sign) => number is ['-' or '+', .. var size] ? number[0] + sign + size : sign + number,
        var word => $"{number} {(number == "1" ? Singular(word) : word)}",
    };

    /// <summary>"10 to 20 clicks" or "€10 to €20", of the reward.</summary>
    public string Between(string low, string high) => $"{Signed(OfReward, low)} to {Reward(high)}";

    /// <summary>A headline number and its label. A sign goes with the number, and a word with the label.</summary>
    public (string Label, string Value) Tile(string label, string number, string counted = OfReward) =>
        (IsSign(names.GetValueOrDefault(counted)) ? label : Title(label, counted), Signed(counted, number));

    /// <summary>"6,000 coats"; with no unit, "6,000 stock".</summary>
    public string Named(string resource, string number) =>
        names.ContainsKey(resource) ? Of(resource, number) : $"{number} {resource}";

    /// <summary>"1,200 of 6,000 coats", "$12 of $25".</summary>
    public string Part(string resource, string part, string whole) =>
        $"{Signed(resource, part)} of {Named(resource, whole)}";

    /// <summary>An axis's title, with the unit if there is one.</summary>
    public string Title(string title, string counted = OfReward) =>
        names.TryGetValue(counted, out string? unit) ? $"{title} ({unit})" : title;

    /// <summary>A shadow price, as "more coats would earn about €48.8 each".</summary>
    /// <param name="resource">The resource.</param>
    /// <param name="price">Its shadow price, in words.</param>
    /// <param name="subject">What to call the resource, unless its unit does that.</param>
    public string Worth(string resource, string price, string subject) => names.GetValueOrDefault(resource) switch
    {
        null => $"one more unit of {subject} would earn about {Reward(price)}",
        var sign when IsSign(sign) => $"{sign}1 more of {subject} would earn about {Reward(price)}",
        var word => $"more {word} would earn about {Reward(price)} each",
    };

    /// <summary>Right for regular plurals, and it leaves other words as they are.</summary>
    private static string Singular(string plural) => plural switch
    {
        [.. var stem, 'i', 'e', 's'] when stem.Length > 3 => stem + "y",
        [.., 'x', 'e', 's'] or [.., 'c' or 's', 'h', 'e', 's'] or [.., 's', 's', 'e', 's'] => plural[..^2],
        [_, _, .., not 's', 's'] => plural[..^1],
        _ => plural,
    };

    private string Signed(string counted, string number) =>
        IsSign(names.GetValueOrDefault(counted)) ? Of(counted, number) : number;

    private static bool IsSign(string? unit) =>
        unit is { Length: > 0 and <= 3 } && char.GetUnicodeCategory(unit[^1]) == UnicodeCategory.CurrencySymbol;
}
