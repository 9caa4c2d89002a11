using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>A user said that the clock had been ahead. This is the only event whose time is before that of the last.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Rewound : CampaignEvent
{
    internal override int Format => 2;
}
