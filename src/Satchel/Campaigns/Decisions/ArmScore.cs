namespace Satchel;

/// <summary>How an arm looked for one request, when it was decided.</summary>
/// <param name="Arm">Its index in <see cref="Terms"/>.</param>
/// <param name="Reward">What it was expected to earn.</param>
/// <param name="Cost">What it was expected to use, at the budgets' shadow prices.</param>
internal readonly record struct ArmScore(int Arm, double Reward, double Cost);
