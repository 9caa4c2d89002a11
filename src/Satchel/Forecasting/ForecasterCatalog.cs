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

    public static IForecaster Create(string name, ForecastContext context)
    {
        var create = Entries.First(entry => entry.Name == name).Create;
        return context.Demand.HasOccasions ? new EventForecaster(context, create) : create(context);
    }

    /// <summary>The default forecaster, if that is the one at work, with or without events.</summary>
    public static AutoForecaster? AsAuto(this IForecaster forecaster) =>
        ((forecaster as EventForecaster)?.Usual ?? forecaster) as AutoForecaster;

    /// <summary>Its events and holidays, in the order in which they begin.</summary>
    public static IReadOnlyList<Occasion> Occasions(this IForecaster forecaster) =>
        (forecaster as EventForecaster)?.Occasions ?? [];
}
