using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Something about a recorded outcome that a person should look at.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum OutcomeFlag
{
    /// <summary>It used more than the decision's allowance.</summary>
    AboveAllowance,

    /// <summary>It earned or used more for each unit than the arm's max. Learning clips it.</summary>
    AboveMax,

    /// <summary>It came after the decision had expired.</summary>
    Late,

    /// <summary>It leaves the period's demand unknown. Without the units served, it teaches nothing.</summary>
    NoDemand,

    /// <summary>It replaced the whole outcome and left out a resource, whose use has therefore left the ledger.</summary>
    DroppedUse,

    /// <summary>
    /// A report that had been replaced came again, and was taken for a slow retry. If it was meant, it needs a revision.
    /// </summary>
    NeedsRevision,

    /// <summary>It lost more for each unit than the arm's min. Learning clips it.</summary>
    BelowMin,
}
