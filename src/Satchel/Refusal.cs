using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Why Satchel refused something.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum Refusal
{
    /// <summary>A value is wrong, or past a stated limit.</summary>
    Invalid,

    /// <summary>The input is well formed, but contradicts what has already happened.</summary>
    Conflict,

    /// <summary>The decision or campaign does not exist.</summary>
    NotFound,

    /// <summary>Too much is open or waiting; the same call can succeed later.</summary>
    TooMany,
}
