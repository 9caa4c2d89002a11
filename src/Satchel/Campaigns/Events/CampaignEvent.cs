using System.Text.Json;
using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// A fact about a campaign: what was decided or reported. A campaign's state is a fold over its events, so storing them is all it
/// takes to save one. The JSON of an event opens in every later release.
/// </summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public abstract class CampaignEvent
{
    private protected CampaignEvent()
    {
    }

    /// <summary>The event's number in its campaign, from 1, with no gaps.</summary>
    public long Sequence { get; internal set; }

    /// <summary>When it happened, in UTC. It never goes back.</summary>
    public DateTimeOffset Time { get; internal set; }

    /// <summary>The decision that the event is about, if any.</summary>
    internal virtual string? DecisionId => null;

    /// <summary>That decision as it stood, unless it was open with nothing reported. So replay needs no archive.</summary>
    internal virtual DecisionRecord? Earlier => null;

    /// <summary>The oldest store format whose readers understand it.</summary>
    internal virtual int Format => 1;

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The text is not an event.</exception>
    public static CampaignEvent Parse(string json) => EventJson.Read(System.Text.Encoding.UTF8.GetBytes(json));

    /// <summary>The event as one line of JSON.</summary>
    public string ToJson() => JsonText.Of(this, EventJson.Write);

    /// <inheritdoc/>
    public override string ToString() => ToJson();

    internal void WriteTo(Utf8JsonWriter json) => EventJson.Write(json, this);
}
