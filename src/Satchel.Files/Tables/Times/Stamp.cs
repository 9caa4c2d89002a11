namespace Satchel.Files.Tables;

/// <summary>A time as a table gives it.</summary>
/// <param name="Wall">What the clock on the wall showed.</param>
/// <param name="OffsetMinutes">How far that clock was ahead of UTC, if the table says.</param>
internal readonly record struct Stamp(DateTime Wall, short? OffsetMinutes = null)
{
    /// <summary>The time in UTC. With no offset, the wall clock stands in for it.</summary>
    public DateTime Instant => Wall.AddTicks(-(OffsetMinutes ?? 0) * TimeSpan.TicksPerMinute);

    public bool IsMidnight => Wall.TimeOfDay == TimeSpan.Zero;

    /// <summary>As a campaign's start: an instant if the offset is known, else a wall-clock time.</summary>
    public DateTime ToStart() => OffsetMinutes is null ? Wall : DateTime.SpecifyKind(Instant, DateTimeKind.Utc);
}
