using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What applying a campaign's terms to a store or a server did.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum CampaignChange
{
    /// <summary>There was no campaign of that name.</summary>
    Created,

    /// <summary>The terms changed.</summary>
    Amended,

    /// <summary>The campaign already had those terms.</summary>
    Unchanged,
}
