using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Advice on the total demand; null returns to the forecaster.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Advised(Advice? advice) : CampaignEvent
{
    public Advice? Advice => advice;

    /// <summary>A reader of format 1 would pass over a range, and follow the total to the end.</summary>
    internal override int Format => advice?.Range is null ? 1 : 2;
}
