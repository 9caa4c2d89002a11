using Satchel.Json;

namespace Satchel.Storage;

/// <summary>An event as the log holds it, so that it can be passed on without being parsed.</summary>
/// <param name="Sequence">Its number in its campaign.</param>
/// <param name="Json">One line of JSON in UTF-8, without the line's end.</param>
internal readonly record struct StoredEvent(long Sequence, ReadOnlyMemory<byte> Json)
{
    /// <exception cref="StoreException">The event passed its checksum, but this release cannot read it.</exception>
    public CampaignEvent Parse()
    {
        try
        {
            return EventJson.Read(Json);
        }
        catch (InvalidDataException error)
        {
            throw new StoreException(StoreFault.Newer, $"Event {Sequence} needs a newer Satchel. {error.Message}", error);
        }
    }
}
