namespace Satchel;

/// <summary>How long requests have kept coming, which tells real traffic from someone's trial in a quick loop.</summary>
/// <param name="Lasted">The time between requests, without the long pauses.</param>
/// <param name="Latest">When the latest came.</param>
internal readonly record struct Persistence(TimeSpan Lasted, DateTimeOffset Latest)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30), HalfBelieved = TimeSpan.FromMinutes(5);

    /// <summary>A short campaign cannot wait so long: it half believes a rate after this part of its length.</summary>
    private const double MostOfHorizon = 0.01;

    public static Persistence Restore(BinaryReader reader) =>
        new(new(reader.ReadInt64()), new(reader.ReadInt64(), TimeSpan.Zero));

    public void Save(BinaryWriter writer)
    {
        writer.Write(Lasted.Ticks);
        writer.Write(Latest.UtcTicks);
    }

    public Persistence With(DateTimeOffset request) => Latest == default
        ? new(Lasted, request)
        : new(Lasted + new TimeSpan(Math.Clamp((request - Latest).Ticks, 0, LongestPause.Ticks)), request);

    /// <summary>How far its rate is expected to go on, from 0 to 1. Seconds count for next to nothing.</summary>
    public double Belief(double horizonSeconds)
    {
        double ratio = Lasted.TotalSeconds / Math.Min(HalfBelieved.TotalSeconds, MostOfHorizon * horizonSeconds);
        return ratio * ratio / (1 + (ratio * ratio));
    }
}
