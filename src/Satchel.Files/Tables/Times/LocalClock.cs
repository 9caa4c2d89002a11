using NodaTime;

namespace Satchel.Files.Tables;

/// <summary>Puts a table's times on the clock of the zone that the user named. Without one, they stay as written.</summary>
internal sealed class LocalClock(string? timezone)
{
    private readonly DateTimeZone? _zone = timezone is null ? null : DateTimeZoneProviders.Tzdb[CampaignSpec.KnownZone(timezone)];

    public bool HasZone => _zone is not null;

    /// <summary>Whether the zone's clocks ever change.</summary>
    public bool Changes => _zone is not null && _zone.MinOffset != _zone.MaxOffset;

    /// <summary>The time on the zone's clock, with its offset.</summary>
    /// <param name="stamp">The time as written.</param>
    /// <param name="secondPassing">Which is meant, if clocks went back and showed this time twice.</param>
    public Stamp Place(Stamp stamp, bool secondPassing = false)
    {
        if (_zone is null || (stamp.OffsetMinutes is null && _zone == DateTimeZone.Utc))
        {
            return stamp;
        }

        var local = LocalDateTime.FromDateTime(stamp.Wall);
        var zoned = stamp.OffsetMinutes is not null
            ? Instant.FromDateTimeUtc(DateTime.SpecifyKind(stamp.Instant, DateTimeKind.Utc)).InZone(_zone)
            : secondPassing ? _zone.MapLocal(local).Last() : _zone.AtLeniently(local);
        return new Stamp(zoned.ToDateTimeUnspecified(), (short)(zoned.Offset.Seconds / 60));
    }

    /// <summary>A campaign's start on the zone's clock.</summary>
    public Stamp? Place(DateTime? start) => start is { } time
        ? Place(new Stamp(DateTime.SpecifyKind(time, DateTimeKind.Unspecified), time.Kind == DateTimeKind.Utc ? (short)0 : null))
        : null;

    /// <summary>Whether the zone's clocks showed this time twice, and the table does not say which it means.</summary>
    public bool PassedTwice(Stamp stamp) =>
        Changes && stamp.OffsetMinutes is null && _zone!.MapLocal(LocalDateTime.FromDateTime(stamp.Wall)).Count == 2;
}
