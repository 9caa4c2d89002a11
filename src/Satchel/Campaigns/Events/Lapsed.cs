using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The rewards that were due by now and have not come are taken as zero.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Lapsed : CampaignEvent
{
    internal override int Format => 2;
}
