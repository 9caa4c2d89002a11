using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>An outcome, and the decision that it belongs to. In JSON it is the outcome with an <c>id</c>.</summary>
/// <param name="Id">The decision's <see cref="Decision.Id"/>.</param>
/// <param name="Outcome">What it earned and used.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record RecordRequest(string Id, Outcome Outcome);
