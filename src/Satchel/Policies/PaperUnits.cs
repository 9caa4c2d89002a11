using Satchel.Forecasting;

namespace Satchel.Policies;

/// <summary>
/// The campaign in the units of the papers, where every per-unit outcome lies in [0, 1]: reward and each resource are divided by
/// their largest max over the arms, and each budget by the same number.
/// </summary>
internal sealed class PaperUnits
{
    // A budget of 0 would be divided by. Arms that need it do not fit, so its exact size makes no difference.
    private const double LeastBudget = 1e-12;

    public PaperUnits(Terms terms)
    {
        double LargestMax(int entry) => terms.Range.Max(max => max[entry]);
        Scale = [.. Enumerable.Range(0, terms.Entries).Select(LargestMax).Select(most => most > 0 ? most : 1)];
        Budgets = [.. terms.Budgets.Select((budget, i) => Math.Max(LeastBudget, budget / Scale[i + 1]))];
        MostDemand = terms.PerRequest ? 1 : terms.Spec.Demand.Ceiling(terms.Spec.Periods) ?? 1;

        double firstGuess = ForecastContext.Of(terms.Spec, calendar: null).FirstGuess;
        UsualDemand = terms.PerRequest ? 1 : Math.Max(firstGuess, double.Epsilon);
        Rounds = terms.PerRequest ? Math.Max(2, terms.Spec.Periods * firstGuess) : terms.Spec.Periods;
    }

    /// <summary>By entry, the real size of one of the paper's units.</summary>
    public double[] Scale { get; }

    /// <summary>B, by resource.</summary>
    public double[] Budgets { get; }

    /// <summary>q̄, the most demand that one decision covers.</summary>
    public double MostDemand { get; }

    /// <summary>The demand that the spec leads one to expect of a decision.</summary>
    public double UsualDemand { get; }

    /// <summary>T, the number of decisions. Per request, that is the demand that the spec leads one to expect.</summary>
    public double Rounds { get; }
}
