using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Decided(Decision decision) : CampaignEvent
{
    public Decision Decision => decision;

    /// <summary>Whether it takes the place of a period's earlier <c>none</c>.</summary>
    public bool Anew { get; init; }

    /// <summary>Per request with no clock, whether it is the first request that named its period.</summary>
    public bool FirstToNamePeriod { get; init; }

    internal override string DecisionId => decision.Id;

    internal override int Format => decision.Features.Count > 0 ? 2 : 1;
}
