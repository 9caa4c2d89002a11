using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>An estimated mean, with an 80% interval.</summary>
/// <param name="Mean">The best guess.</param>
/// <param name="Low">The truth is below this one time in ten.</param>
/// <param name="High">The truth is above this one time in ten.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public readonly record struct Estimate(double Mean, double Low, double High);
