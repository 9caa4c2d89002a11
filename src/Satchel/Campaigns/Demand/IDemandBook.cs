using Satchel.Forecasting;

namespace Satchel;

/// <summary>What can be read of a campaign's demand.</summary>
internal interface IDemandBook
{
    /// <summary>The total demand that someone has predicted.</summary>
    Advice? Advice { get; }

    /// <summary>A period's demand, or null if it is unknown.</summary>
    double? this[int period] { get; }

    /// <summary>The outlook from a period, which may be one past the horizon.</summary>
    Outlook OutlookFrom(int period, DateTimeOffset now);

    /// <summary>The forecaster's view of some periods that lie ahead of <paramref name="period"/>, or start with it.</summary>
    Forecast Predict(int period, int first, int last);

    /// <summary>The events and holidays, with their sizes as they look from a period.</summary>
    IReadOnlyList<Occasion> OccasionsFrom(int period);
}
