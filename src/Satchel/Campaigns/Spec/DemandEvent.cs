using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// A time of unusual demand, such as a sale. One ahead multiplies the forecast, and is revised as it unfolds. One in the history
/// is kept out of the level and the seasons.
/// </summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record DemandEvent
{
    private const double MostTimes = 1e6;

    /// <summary>An event on the calendar. Its times are read as <see cref="CampaignSpec.Start"/> is.</summary>
    /// <param name="name">Events of one name are taken to be alike.</param>
    /// <param name="from">Its first day, or the time at which it begins.</param>
    /// <param name="to">Its last day or, if this is not a wall-clock midnight, the time at which it ends.</param>
    public DemandEvent(string name, DateTime from, DateTime to)
    {
        Name = Check.Name(name, "name");
        From = CampaignSpec.CheckedTime(from, "from");
        To = CampaignSpec.CheckedTime(to, "to");
        if (End <= From)
        {
            throw EndsFirst();
        }
    }

    /// <summary>An event of whole periods. The history's last period is 0, and those before it are negative.</summary>
    /// <param name="name">Events of one name are taken to be alike.</param>
    /// <param name="firstPeriod">Its first period.</param>
    /// <param name="lastPeriod">Its last period.</param>
    public DemandEvent(string name, int firstPeriod, int lastPeriod)
    {
        Name = Check.Name(name, "name");
        FirstPeriod = Check.Between(firstPeriod, -Limits.HistoryPeriods, Limits.Periods, "from");
        LastPeriod = Check.Between(lastPeriod, -Limits.HistoryPeriods, Limits.Periods, "to");
        if (lastPeriod < firstPeriod)
        {
            throw EndsFirst();
        }
    }

    /// <summary>What it is called.</summary>
    public string Name { get; }

    /// <summary>When it begins, if it is on the calendar.</summary>
    public DateTime? From { get; }

    /// <summary>Its last day, or when it ends, if it is on the calendar.</summary>
    public DateTime? To { get; }

    /// <summary>Its first period, if it is given in periods.</summary>
    public int? FirstPeriod { get; }

    /// <summary>Its last period, if it is given in periods.</summary>
    public int? LastPeriod { get; }

    /// <summary>
    /// Its demand over the usual: 3 is three times as much, and 0 is closed. By default, that of earlier events with its name.
    /// </summary>
    public double? Times
    {
        get;
        init => field = Check.Units(value, "times") > MostTimes
            ? throw SatchelException.Invalid("times", $"times is {value}, but the limit is {MostTimes:N0}.")
            : value;
    }

    /// <summary>The first moment after it.</summary>
    internal DateTime? End => To is { } to && IsDate(to) ? to.AddDays(1) : To;

    internal static bool IsDate(DateTime time) => time.Kind != DateTimeKind.Utc && time.TimeOfDay == TimeSpan.Zero;

    private SatchelException EndsFirst() => SatchelException.Invalid("to", $"The event '{Name}' must end after it begins.");
}
