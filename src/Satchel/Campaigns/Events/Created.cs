using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The first event of every campaign.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Created(CampaignSpec spec) : CampaignEvent
{
    public CampaignSpec Spec => spec;

    internal override int Format => spec.Format;
}
