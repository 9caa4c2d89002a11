using Satchel.Learning;

namespace Satchel.Baseline;

/// <summary>The units of one arm whose reward has been learnt in this campaign, and that reward.</summary>
internal readonly record struct Rated(double Units, double Reward)
{
    /// <summary>A history measures rewards from the arm's min.</summary>
    public static Rated Of(ArmHistory history, double min) => Enumerable.Range(0, history.Count)
        .Select(index => history[index])
        .Where(stretch => !stretch.IsPrior)
        .Aggregate(default(Rated), (sum, each) => sum.Plus(new(each.Units(0), each.Total(0) + (min * each.Units(0)))));

    public Rated Plus(Rated other) => new(Units + other.Units, Reward + other.Reward);
}
