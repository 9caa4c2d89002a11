using System.Globalization;

namespace Satchel.Server.Dashboard.Views;

/// <summary>What a page's address asks to see: a part of its long list, one budget's charts, and a range of time.</summary>
/// <param name="Find">Text that a name must contain.</param>
/// <param name="Only">Whether the list keeps just those that stand out, such as paused arms.</param>
/// <param name="Last">The periods of a <see cref="TimeRange"/>.</param>
internal sealed record Query(string Find, bool Only, int Page, string Budget, int? Last)
{
    public static Query Of(HttpRequest request) => new(
        request.Query["find"].ToString().Trim(),
        request.Query.ContainsKey("only"),
        Number(request.Query["page"]) ?? 1,
        request.Query["budget"].ToString(),
        Number(request.Query["last"]));

    public bool Matches(string name) => name.Contains(Find, StringComparison.OrdinalIgnoreCase);

    /// <summary>The page that was asked for, or the nearest that exists.</summary>
    public Paged<T> Cut<T>(IReadOnlyList<T> items, int size)
    {
        int page = Math.Clamp(Page, 1, Math.Max(1, (items.Count + size - 1) / size));
        return new([.. items.Skip((page - 1) * size).Take(size)], this with { Page = page }, (page - 1) * size, items.Count);
    }

    public override string ToString()
    {
        (string Key, string? Value)[] pairs =
        [
            ("find", Find), ("only", Only ? "on" : ""), ("page", Page > 1 ? $"{Page}" : ""), ("budget", Budget),
            ("last", $"{Last}"),
        ];
        return "?" + QueryString.Create(pairs.Where(pair => pair.Value != "").ToDictionary()).Value?.TrimStart('?');
    }

    private static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}

/// <summary>One page of a list of <paramref name="Count"/> items, of which <paramref name="Before"/> come earlier.</summary>
internal sealed record Paged<T>(IReadOnlyList<T> Items, Query Query, int Before, int Count);
