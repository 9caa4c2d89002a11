using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// Traffic that one plan sends to arms in order to learn about them: trials and probes. A detour is taken only if what it is
/// expected to teach is worth what it costs.
/// </summary>
internal sealed class Detours(int arms)
{
    /// <summary>Where traffic can be divided, detours get at most this share of it.</summary>
    public const double LargestShare = 1.0 / 3;

    /// <summary>
    /// A detour that would take more than this part of what is left of a budget waits until it is the most urgent.
    /// </summary>
    private const double Dear = 0.01;

    private readonly double[] _units = new double[arms];
    private readonly bool[] _dear = new bool[arms];
    private int _first;
    private double _urgency;

    public void Clear()
    {
        Array.Clear(_units);
        (_first, _urgency) = (Terms.None, 0);
    }

    /// <summary>The units that a detour really takes: per period, at least a whole period.</summary>
    public static double Rounded(Situation situation, double units) =>
        Math.Max(units, situation.WholePeriods ? situation.PlanUnits : 1);

    /// <summary>Takes a detour of some units if it is worth more than they lose at the shadow prices, and beyond them.</summary>
    public void Consider(
        Situation situation, MeanPlan means, int arm, double units, double worth, double lossPerUnit, double served)
    {
        double loss = lossPerUnit * units, part = served * units / situation.Remaining.Mean;
        if (worth > loss && worth > (loss += Math.Max(0, means.Toll(arm, part)) * situation.Remaining.Mean))
        {
            Take(arm, units, urgency: worth / loss);
            _dear[arm] = part * means.Load(arm) > Dear;
        }
    }

    public void Take(int arm, double units, double urgency)
    {
        (_units[arm], _dear[arm]) = (Math.Max(_units[arm], units), false);
        (_first, _urgency) = urgency > _urgency ? (arm, urgency) : (_first, _urgency);
    }

    public void AddTo(Span<double> mix, Situation situation)
    {
        if (_first == Terms.None)
        {
            return;
        }

        if (situation.WholePeriods)
        {
            mix.Clear();
            mix[_first] = 1;
            return;
        }

        double total = 0;
        Span<double> shares = _units;
        for (int arm = 0; arm < arms; arm++)
        {
            bool taken = shares[arm] > 0 && (arm == _first || !_dear[arm]);
            total += shares[arm] = taken ? Math.Clamp((shares[arm] / situation.PlanUnits) - mix[arm], 0, 1) : 0;
        }

        double scale = Math.Min(1, LargestShare / total);
        for (int arm = 0; arm < mix.Length; arm++)
        {
            mix[arm] = ((1 - (scale * total)) * mix[arm]) + (arm < arms ? scale * shares[arm] : 0);
        }
    }
}
