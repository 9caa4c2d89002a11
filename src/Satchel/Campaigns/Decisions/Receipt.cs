using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The answer to an outcome.</summary>
/// <param name="Applied">False if it changed nothing: it was a repeat, was already replaced, or lost to a revision.</param>
/// <param name="Flags">What is odd about the outcome that now stands.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public readonly record struct Receipt(bool Applied, IReadOnlyList<OutcomeFlag> Flags);
