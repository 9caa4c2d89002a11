using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What an expired decision is taken to have done.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum MissingOutcome
{
    /// <summary>It earned and used nothing.</summary>
    Zero,

    /// <summary>It used its allowance.</summary>
    Spent,
}
