namespace Satchel.AI;

/// <summary>The campaign answered <c>none</c>, so no model was called.</summary>
/// <param name="reason">Why, such as <see cref="NoneReason.NoBudget"/>.</param>
/// <param name="message">The same in words.</param>
public sealed class NoArmException(NoneReason reason, string message) : Exception(message)
{
    /// <summary>Why no arm was given.</summary>
    public NoneReason Reason => reason;

    internal static NoArmException Of(string campaign, NoneReason reason) => new(
        reason,
        $"The campaign '{campaign}' gave this call no model: " + reason switch
        {
            NoneReason.NotStarted => "it has not started.",
            NoneReason.Finished => "it has finished.",
            NoneReason.NoBudget => "none fits in what is free of its budgets.",
            NoneReason.NoArm => "every arm is paused, or has no client here.",
            _ => "it is saving its budget for later. With 'serve: all' it would not.",
        });
}
