using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Word that an arm is no longer what its outcomes have shown, as after a new version of a model.</summary>
/// <param name="Arm">The arm's name.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record ForgetRequest(string Arm)
{
    /// <summary>The arm's name.</summary>
    public string Arm { get; } = Arm ?? throw new ArgumentNullException(nameof(Arm));
}
