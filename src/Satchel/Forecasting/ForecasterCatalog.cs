using Satchel.Forecasting.Auto;

namespace Satchel.Forecasting;

/// <summary>The built-in forecasters by name.</summary>
internal static class ForecasterCatalog
{
    public const string Default = "auto";

    /// <summary>A campaign file may name it, but only a simulation can supply it.</summary>
    public const string Exact = "exact";

    private static readonly (string Name, Func<ForecastContext, IForecaster> Create)[] Entries =
    [
        ("auto", context => new AutoForecaster(context)),
        ("mean", context => new MeanForecaster(context)),
        ("ar", context => new ArForecaster(context)),
    ];

    public static IEnumerable<string> Names => Entries.Select(entry => entry.Name);

    public static IForecaster Create(string name, ForecastContext context) =>
        Entries.First(entry => entry.Name == name).Create(context);
}
