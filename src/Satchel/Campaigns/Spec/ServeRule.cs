using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Whether demand may be turned away to save budget.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum ServeRule
{
    /// <summary>The answer is <c>none</c> where the budget will earn more on other demand.</summary>
    Worthwhile,

    /// <summary>All demand is served while any arm fits, and enough is kept to serve the rest on the cheapest.</summary>
    All,
}
