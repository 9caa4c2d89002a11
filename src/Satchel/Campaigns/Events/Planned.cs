using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The policy chose a mix, for one period's decision or for many requests.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Planned(Plan plan) : CampaignEvent
{
    public Plan Plan => plan;
}
