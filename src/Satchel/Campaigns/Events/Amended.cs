using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The whole spec from now on, without the prior.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Amended(CampaignSpec spec) : CampaignEvent
{
    public CampaignSpec Spec => spec;

    internal override int Format => spec.Format;
}
