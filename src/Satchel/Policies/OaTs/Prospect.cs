using Satchel.Learning;
using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// What an arm that is little known might turn out to be. A Beta distribution's tails are too thin for that, so this sums over
/// a grid: the log-odds that the other arms predict, at their full width, and those of an arm that is like none of them.
/// </summary>
/// <param name="Gain">What the plan would gain for each unit of demand, on average, if the arm were known.</param>
/// <param name="Loss">What playing it loses for each unit, on average. It may be negative.</param>
internal readonly record struct Prospect(double Gain, double Loss)
{
    private const int Nodes = 8;

    /// <summary>The log-odds of an arm that is like no other: about those of the others, but not near its max.</summary>
    private const double StrangerMean = -1.5, StrangerDeviation = 2.5;

    /// <summary>The chance of such an arm, where the arms have shown themselves unrelated.</summary>
    private const double Strangers = 0.3;

    private static readonly double[] Normals = [-2.45, -1.75, -1.05, -0.35, 0.35, 1.05, 1.75, 2.45];

    /// <summary><paramref name="mostUse"/> is how many times the pace a decision may use before its allowance stops it.</summary>
    public static Prospect Of(Situation situation, MeanPlan means, int arm, double mostUse)
    {
        // Entries that are tied to the reward move with it, and all other uses are taken to move with each other.
        Span<Node> rewards = stackalloc Node[2 * Nodes], uses = stackalloc Node[2 * Nodes];
        for (int node = 0; node < 2 * Nodes; node++)
        {
            rewards[node] = uses[node] = new Node(Math.Exp(-Normals[node % Nodes] * Normals[node % Nodes] / 2), 0, 0);
        }

        bool first = true;
        for (int entry = 0; entry <= situation.Resources; entry++)
        {
            bool tied = entry == 0 || situation.Chronicle.IsTied(entry);
            if (situation.Terms.Range[arm][entry] > 0)
            {
                Add(tied ? rewards : uses, situation, means, arm, entry, weighs: entry == 0 || (first && !tied));
                first &= tied;
            }
        }

        double gain = 0, cost = 0, weights = 0;
        foreach (var reward in rewards)
        {
            foreach (var use in uses)
            {
                double weight = reward.Weight * use.Weight, net = reward.Net + use.Net, load = Math.Max(reward.Load, use.Load);
                gain += weight * Math.Max(0, net - means.Solver.DemandPrice) / Math.Max(1, load);
                cost += weight * (means.Solver.DemandPrice - (net / Math.Max(1, load / mostUse)));
                weights += weight;
            }
        }

        return weights > 0 ? new Prospect(gain / weights, cost / weights) : default;
    }

    private static void Add(Span<Node> nodes, Situation situation, MeanPlan means, int arm, int entry, bool weighs)
    {
        var (kin, own) = (situation.Posterior.Predicted(arm, entry), situation.Posterior.Own(arm, entry));
        double max = situation.Terms.Range[arm][entry], stranger = Strangers * kin.Unrelated * Math.Min(1, 8.0 / situation.Arms);
        double least = situation.Terms.Least(arm, entry), worth = entry == 0 ? max : -max * means.Solver.Prices[entry - 1];
        double load = entry == 0 ? 0 : max / Math.Max(1e-300, means.Capacity[entry - 1]);
        for (int kind = 0; kind < 2; kind++)
        {
            var (mean, variance) = kind == 0
                ? (kin.Mean, kin.Variance + Shrinkage.Doubt)
                : (Math.Min(kin.Mean, StrangerMean), StrangerDeviation * StrangerDeviation);
            var (centre, deviation, likelihood) = Shrinkage.Laplace(own, Math.Clamp(mean, -30, 30), variance);
            double chance = weighs ? (kind == 0 ? 1 - stranger : stranger) * likelihood : 1;
            for (int node = 0; node < Nodes; node++)
            {
                double rate = 1 / (1 + Math.Exp(-centre - (Normals[node] * deviation)));
                ref var point = ref nodes[(kind * Nodes) + node];
                point = new Node(point.Weight * chance, point.Net + least + (worth * rate), Math.Max(point.Load, load * rate));
            }
        }
    }

    /// <summary>A point of the grid: its weight, its reward less its priced use, and its highest use over the pace.</summary>
    private readonly record struct Node(double Weight, double Net, double Load);
}
