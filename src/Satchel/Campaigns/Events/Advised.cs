using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Advice on the total demand; null returns to the forecaster.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Advised(double? total) : CampaignEvent
{
    public double? Total => total;
}
