namespace Satchel.Server.Tests.Support;

/// <summary>The campaign that most tests run.</summary>
internal static class Shop
{
    public const string Path = "/v1/campaigns/shop";

    /// <summary>The campaign as YAML. Its arms come last, so <paramref name="more"/> can add an arm or a key.</summary>
    public static string Campaign(string decide = "per-period", decimal stock = 1000, int periods = 10, string more = "") =>
        FormattableString.Invariant($$"""
            name: shop
            periods: {{periods}}
            decide: {{decide}}
            budgets: { stock: {{stock}} }
            demand: { expected: 100 }
            arms:
              - { name: low, max: { reward: 10, stock: 1 } }
              - { name: high, max: { reward: 20, stock: 1 } }
            {{more}}
            """);
}
