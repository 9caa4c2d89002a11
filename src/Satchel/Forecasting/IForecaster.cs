namespace Satchel.Forecasting;

/// <summary>
/// Predicts the demand still to come. Its answers must depend only on its <see cref="ForecastContext"/> and on what it has
/// observed: when an earlier period is corrected, the campaign builds a new forecaster and tells it everything again.
/// </summary>
public interface IForecaster
{
    /// <summary>Takes the demand of the campaign's next period, starting with period 1. Null is unknown.</summary>
    void Observe(double? demand);

    /// <summary>
    /// Predicts the total demand of the periods from <paramref name="first"/> to <paramref name="last"/>, none of them observed
    /// yet.
    /// </summary>
    Forecast Predict(int first, int last);
}
