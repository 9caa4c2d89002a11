using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>An outcome. After a part, it is the whole outcome so far.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Recorded(string id, Outcome outcome, IReadOnlyList<OutcomeFlag> flags, DecisionRecord? earlier)
    : CampaignEvent
{
    public Outcome Outcome => outcome;

    public IReadOnlyList<OutcomeFlag> Flags => flags;

    /// <summary>Null unless a part was reported.</summary>
    public PartState? Part { get; init; }

    internal override DecisionRecord? Earlier => earlier;

    internal override string DecisionId => id;

    internal override int Format => Part is not null || earlier?.Decision.Features.Count > 0 ? 2 : 1;
}
