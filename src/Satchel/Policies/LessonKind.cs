namespace Satchel.Policies;

/// <summary>How a lesson stands to those before it.</summary>
public enum LessonKind
{
    /// <summary>The first news of a decision.</summary>
    New,

    /// <summary>An earlier lesson again, because it was wrong. Its correction follows.</summary>
    Withdrawn,

    /// <summary>What takes the place of a withdrawn lesson.</summary>
    Corrected,
}
