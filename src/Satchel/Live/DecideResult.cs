using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What became of one request of a list.</summary>
/// <param name="Decision">The answer, unless the request was refused.</param>
/// <param name="Error">Why it was refused, if it was.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record DecideResult(Decision? Decision, SatchelException? Error = null);
