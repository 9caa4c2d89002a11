namespace Satchel.Cli.Demo;

/// <summary>The demo's own time, which stands at the last second of the hour that is being played.</summary>
internal sealed class DemoClock : TimeProvider
{
    /// <summary>The Monday on which the examples' demand begins.</summary>
    public static readonly DateTime Start = new(2027, 1, 4, 0, 0, 0, DateTimeKind.Utc);

    private volatile int _hour;

    /// <summary>From 1, or 0 at the very start.</summary>
    public int Hour { get => _hour; set => _hour = value; }

    public override DateTimeOffset GetUtcNow() => Hour == 0 ? Start : Start.AddHours(Hour).AddSeconds(-1);
}
