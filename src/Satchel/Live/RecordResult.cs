using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What became of one outcome of a list.</summary>
/// <param name="Id">The decision's id. Null only for an item of a request's body that had none.</param>
/// <param name="Receipt">The answer. An outcome that was refused is not applied, and has no flags.</param>
/// <param name="Error">Why it was refused, if it was.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record RecordResult(string? Id, Receipt Receipt, SatchelException? Error = null)
{
    internal static RecordResult Refused(string? id, SatchelException error) => new(id, new Receipt(Applied: false, []), error);
}
