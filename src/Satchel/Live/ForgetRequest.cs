namespace Satchel;

/// <summary>Word that an arm is no longer what its outcomes have shown, as after a new version of a model.</summary>
/// <param name="Arm">The arm's name.</param>
public sealed record ForgetRequest(string Arm);
