namespace Satchel.Policies;

/// <summary>
/// Chooses a mix of arms. The campaign enforces the budgets and keeps each arm's means, whatever the policy does. An amendment
/// can add arms and resources between calls, but their indexes never change.
/// </summary>
public interface IPolicy
{
    /// <summary>
    /// Fills in the choice: for a period, for many requests, or for one request if the campaign has features. Replay never calls
    /// this, so it must not change what later calls answer.
    /// </summary>
    void Choose(Situation situation, Choice choice);

    /// <summary>Hears of an outcome, just before the situation's means take it in. Replay calls this too.</summary>
    void Learn(Situation situation, Lesson lesson)
    {
    }
}
