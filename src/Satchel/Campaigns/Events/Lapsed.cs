using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The rewards that were due by now and have not come are taken as zero.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Lapsed : CampaignEvent
{
    /// <summary>The time that they were due by, if a read found them and so it is later than the event's own.</summary>
    public DateTimeOffset? Until { get; init; }

    internal override int Format => 2;
}
