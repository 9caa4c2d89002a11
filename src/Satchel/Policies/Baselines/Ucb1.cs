namespace Satchel.Policies;

/// <summary>
/// Auer, Cesa-Bianchi and Fischer's UCB1 (2002) on each period's reward per unit: play each arm once, then the arm with the
/// largest mean + sqrt(2·ln n / n(arm)). It ignores budgets, as general bandit libraries do, and so shows what they are worth.
/// </summary>
internal sealed class Ucb1 : IPolicy
{
    public void Choose(Situation situation, Choice choice)
    {
        double largestReward = situation.PaperUnits.Scale[0];
        long plays = 0;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            plays += situation.Evidence[arm].Observations(entry: 0);
        }

        double exploration = 2 * Math.Log(Math.Max(plays, 1));
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            var evidence = situation.Evidence[arm];
            long count = evidence.Observations(entry: 0);
            if (count > 0)
            {
                double mean = evidence.PlainMean(entry: 0) + situation.MinReward(arm);
                choice.Surplus[arm] = (mean / largestReward) + Math.Sqrt(exploration / count);
            }
            else if (situation.MaxReward(arm) > 0 && !situation.Evidence.IsAwaited(arm))
            {
                // An untried arm comes first, unless its trial is under way or its max shows that it earns nothing.
                choice.Surplus[arm] = double.PositiveInfinity;
            }
        }

        choice.Mix[choice.BestOffered(situation)] = 1;
    }
}
