using Satchel.Policies;

namespace PlugIns;

/// <summary>A policy: try each arm on 200 units, then play the one that earns most among those that keep to the pace.</summary>
internal sealed class PacedGreedy : IPolicy
{
    public void Choose(Situation situation, Choice choice)
    {
        bool OnPace(int arm) => Enumerable.Range(0, situation.Resources)
            .All(resource => situation.MeanUse(arm, resource) <= situation.Left(resource) / situation.Remaining.Mean);

        int none = situation.Arms;
        int best = Enumerable.Range(0, situation.Arms)
            .Where(arm => situation.IsOffered(arm) && (situation.Units(arm) < 200 || OnPace(arm)))
            .OrderBy(arm => Math.Min(200, situation.Units(arm)))
            .ThenByDescending(situation.MeanReward)
            .FirstOrDefault(none);
        choice.Mix[best] = 1;
    }
}
