using System.Text.Json;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// A fact about a campaign: what was decided or reported. A campaign's state is a fold over its events, so storing them is all it
/// takes to save one. The JSON of an event opens in every later release.
/// </summary>
public abstract class CampaignEvent
{
    private protected CampaignEvent()
    {
    }

    /// <summary>The event's number in its campaign, from 1, with no gaps.</summary>
    public long Sequence { get; internal set; }

    /// <summary>When it happened, in UTC. It never goes back.</summary>
    public DateTimeOffset Time { get; internal set; }

    /// <summary>The decision that the event is about, if any.</summary>
    internal virtual string? DecisionId => null;

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The text is not an event.</exception>
    public static CampaignEvent Parse(string json) => EventJson.Read(System.Text.Encoding.UTF8.GetBytes(json));

    /// <summary>The event as one line of JSON.</summary>
    public string ToJson() => JsonText.Of(this, EventJson.Write);

    /// <inheritdoc/>
    public override string ToString() => ToJson();

    internal void WriteTo(Utf8JsonWriter json) => EventJson.Write(json, this);
}

/// <summary>The first event of every campaign.</summary>
internal sealed class Created(CampaignSpec spec) : CampaignEvent
{
    public CampaignSpec Spec => spec;
}

/// <summary>The whole spec from now on, without the prior.</summary>
internal sealed class Amended(CampaignSpec spec) : CampaignEvent
{
    public CampaignSpec Spec => spec;
}

/// <summary>Advice on the total demand; null returns to the forecaster.</summary>
internal sealed class Advised(double? total) : CampaignEvent
{
    public double? Total => total;
}

/// <summary>The policy chose a mix, for one period's decision or for many requests.</summary>
internal sealed class Planned(Plan plan) : CampaignEvent
{
    public Plan Plan => plan;
}

internal sealed class Decided(Decision decision) : CampaignEvent
{
    public Decision Decision => decision;

    /// <summary>Whether it takes the place of a period's earlier <c>none</c>.</summary>
    public bool Anew { get; init; }

    /// <summary>Per request with no clock, whether it is the first request that named its period.</summary>
    public bool FirstToNamePeriod { get; init; }

    internal override string DecisionId => decision.Id;
}

/// <summary>An outcome. Unless its decision was open, it carries the earlier record, so that replay needs no archive.</summary>
internal sealed class Recorded(string id, Outcome outcome, IReadOnlyList<OutcomeFlag> flags, DecisionRecord? earlier) : CampaignEvent
{
    public Outcome Outcome => outcome;

    public IReadOnlyList<OutcomeFlag> Flags => flags;

    public DecisionRecord? Earlier => earlier;

    internal override string DecisionId => id;
}

internal sealed class Expired(string id) : CampaignEvent
{
    internal override string DecisionId => id;
}
