using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>An outcome, and the decision that it belongs to. In JSON it is the outcome with an <c>id</c>.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record RecordRequest
{
    /// <summary>Names the decision of an outcome.</summary>
    public RecordRequest(string id, Outcome outcome)
    {
        ArgumentNullException.ThrowIfNull(id);
        ArgumentNullException.ThrowIfNull(outcome);
        (Id, Outcome) = (id, outcome);
    }

    /// <summary>The decision's <see cref="Decision.Id"/>.</summary>
    public string Id { get; }

    /// <summary>What it earned and used.</summary>
    public Outcome Outcome { get; }
}
