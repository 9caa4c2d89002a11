namespace Satchel;

/// <summary>Something about a recorded outcome that a person should look at.</summary>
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
}

/// <summary>The answer to an outcome.</summary>
/// <param name="Applied">False if it changed nothing: it was a repeat, was already replaced, or lost to a revision.</param>
/// <param name="Flags">What is odd about the outcome that now stands.</param>
public readonly record struct Receipt(bool Applied, IReadOnlyList<OutcomeFlag> Flags);
