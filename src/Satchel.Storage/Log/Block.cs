namespace Satchel.Storage.Log;

/// <summary>
/// A row of the log: events of one commit, as lines of JSON. A row costs a database far more than an event costs us.
/// </summary>
/// <param name="Start">The end of the block before.</param>
/// <param name="End">The number of its last event, and its checksum.</param>
/// <param name="Lines">UTF-8, with a line feed after each event.</param>
internal sealed record Block(Position Start, Position End, byte[] Lines)
{
    /// <summary>A block ends with the event that takes it past this size, so that reading one event back stays cheap.</summary>
    public const int FullSize = 16 * 1024;

    /// <summary>How many blocks are read at a time.</summary>
    public const int Page = 32;

    /// <summary>The events, once the block has passed its checksum.</summary>
    /// <param name="campaign">The name, for the message if it does not.</param>
    public StoredEvent[] Events(string campaign)
    {
        int count = Lines.AsSpan().Count((byte)'\n');
        if (count != End.Sequence - Start.Sequence || Checksum.Of(Start, Lines) != End.Checksum)
        {
            throw LogErrors.Damaged(campaign, $"events {Start.Sequence + 1} to {End.Sequence} fail their checksum");
        }

        var events = new StoredEvent[count];
        for (int i = 0, start = 0; i < count; i++)
        {
            int length = Lines.AsSpan(start).IndexOf((byte)'\n');
            events[i] = new StoredEvent(Start.Sequence + 1 + i, Lines.AsMemory(start, length));
            start += length + 1;
        }

        return events;
    }
}
