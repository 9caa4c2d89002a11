using NodaTime;

namespace Satchel.Files.Tables;

/// <summary>Finds a zone for times that carry their offsets from UTC, so that a forecast can follow their clock.</summary>
internal static class TableZone
{
    /// <summary>Where several zones fit, those of the most people are the likeliest.</summary>
    private static readonly string[] Common =
    [
        "Europe/Berlin", "Europe/London", "Europe/Athens", "America/New_York", "America/Chicago", "America/Denver",
        "America/Los_Angeles", "Australia/Sydney", "Pacific/Auckland",
    ];

    /// <summary>A zone whose clocks changed just as the readings' offsets do. Null if those never change, or none fits.</summary>
    public static string? Of(List<Reading> readings)
    {
        Stamp[] aroundChanges =
        [
            .. readings.Zip(readings.Skip(1))
                .Where(pair => pair.First.Stamp.OffsetMinutes != pair.Second.Stamp.OffsetMinutes)
                .SelectMany(pair => new[] { pair.First.Stamp, pair.Second.Stamp }).Take(100),
        ];
        bool Fits(string zone) => aroundChanges.All(stamp => new LocalClock(zone).Place(stamp) == stamp);
        return aroundChanges.Length > 0 ? Common.Concat(DateTimeZoneProviders.Tzdb.Ids).FirstOrDefault(Fits) : null;
    }
}
