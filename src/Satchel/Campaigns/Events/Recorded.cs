using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>An outcome. Unless its decision was open, it carries the earlier record, so that replay needs no archive.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
internal sealed class Recorded(string id, Outcome outcome, IReadOnlyList<OutcomeFlag> flags, DecisionRecord? earlier)
    : CampaignEvent
{
    public Outcome Outcome => outcome;

    public IReadOnlyList<OutcomeFlag> Flags => flags;

    public DecisionRecord? Earlier => earlier;

    internal override string DecisionId => id;

    internal override int Format => earlier?.Decision.Features.Count > 0 ? 2 : 1;
}
