using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>An arm has changed, as a user said or an outage's end showed. Its earlier decisions no longer teach.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Forgot(string arm, int period) : CampaignEvent
{
    public string Arm => arm;

    public int Period => period;

    internal override int Format => 2;
}
