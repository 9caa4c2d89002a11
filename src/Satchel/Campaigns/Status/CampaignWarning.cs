using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Something about a campaign that a person should look at.</summary>
/// <param name="Code">Its kind, for programs, such as <c>over-budget</c>. A later release may add kinds.</param>
/// <param name="Message">What happened and what to do, for people.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record CampaignWarning(string Code, string Message);
