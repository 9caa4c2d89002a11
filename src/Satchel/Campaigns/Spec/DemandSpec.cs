using System.Text.Json.Serialization;
using Satchel.Forecasting;
using Satchel.Json;

namespace Satchel;

/// <summary>What is known about demand before a campaign starts. All of it is optional.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record DemandSpec
{
    /// <summary>Demand in earlier periods, oldest first; null is unknown. Up to a million periods.</summary>
    public IReadOnlyList<double?> History { get; init => field = Checked(value); } = ValueList<double?>.Empty;

    /// <summary>
    /// When the history's first period began, read as <see cref="CampaignSpec.Start"/> is. It counts only for a campaign with a
    /// start; otherwise the history ends just before period 1.
    /// </summary>
    public DateTime? HistoryStart { get; init => field = CampaignSpec.CheckedTime(value, "demand.history.start"); }

    /// <summary>
    /// The most demand in one period. The published policies need it; without it, it is taken from the history.
    /// </summary>
    public double? Max { get; init => field = Check.Positive(value, "demand.max"); }

    /// <summary>The length of the season in periods. Without it, seasons are found from the data.</summary>
    public int? Season
    {
        get;
        init => field = value is { } season ? Check.Between(season, 1, Limits.HistoryPeriods, "demand.season") : null;
    }

    /// <summary>A first guess of the campaign's total demand, for campaigns with no history.</summary>
    public double? Expected { get; init => field = Check.Positive(value, "demand.expected"); }

    /// <summary>
    /// The country whose public holidays are unusual days, as an ISO code such as <c>DE</c>. Their sizes are learnt. It needs
    /// dates, from the campaign's start or the history's, and periods of a day or less.
    /// </summary>
    public string? Holidays { get; init => field = value is null ? null : Forecasting.Holidays.Known(value, "demand.holidays"); }

    /// <summary>Times of unusual demand, ahead or in the history. Up to 1,000.</summary>
    public IReadOnlyList<DemandEvent> Events { get; init => field = EventRules.Listed(value); } = ValueList<DemandEvent>.Empty;

    internal bool HasOccasions => Holidays is not null || Events.Count > 0;

    /// <summary>The paper's q̄: <see cref="Max"/>, else the history's largest period, else twice the expected mean.</summary>
    internal double? Ceiling(int periods) => Max ?? (History.Max() is > 0 and var peak ? peak : 2 * Expected / periods);

    private static ValueList<double?> Checked(IReadOnlyList<double?> history)
    {
        if (history.Count > Limits.HistoryPeriods)
        {
            throw SatchelException.Invalid(
                "demand.history", $"demand.history has {history.Count} periods, but the limit is {Limits.HistoryPeriods}.");
        }

        for (int i = 0; i < history.Count; i++)
        {
            if (history[i] is not (null or (>= 0 and <= (double)Limits.Amount)))
            {
                Check.Units(history[i], $"demand.history[{i}]");
            }
        }

        return ValueList<double?>.Of(history);
    }
}
