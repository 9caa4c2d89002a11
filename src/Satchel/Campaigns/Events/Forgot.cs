using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>A user said that an arm has changed, so what its earlier decisions showed no longer counts.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Forgot(string arm, int period) : CampaignEvent
{
    public string Arm => arm;

    public int Period => period;

    internal override int Format => 2;
}
