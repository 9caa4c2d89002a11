using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Expired(string id, DecisionRecord? earlier = null) : CampaignEvent
{
    internal override string DecisionId => id;

    internal override DecisionRecord? Earlier => earlier;
}
