namespace Satchel;

/// <summary>The codes of warnings, gravest first. Their words are part of the API.</summary>
internal enum WarningKind
{
    Damaged,
    AheadOfClock,
    OverBudget,
    UsedAhead,
    AllPaused,
    OutOfBudget,
    CannotServeAll,
    NeverRefills,
    ArmDead,
    ArmChanged,
    AdvicePassed,
    AdviceUnlikely,
    NeedsRevision,
    Flagged,
    Overdue,
    ExpiredFree,
}
