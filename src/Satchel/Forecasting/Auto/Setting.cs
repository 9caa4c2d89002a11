namespace Satchel.Forecasting.Auto;

/// <summary>What the calendar tells of a model's time 0.</summary>
/// <param name="Now">What the clock on the wall shows, if dates are known.</param>
/// <param name="Closed">Which periods of the week that then begins are closed, if any are.</param>
internal readonly record struct Setting(DateTime? Now, bool[]? Closed);
