namespace Satchel.Policies;

/// <summary>
/// The campaign in the units of the papers, where every per-unit outcome lies in [0, 1]: reward and each resource are divided by
/// their largest max over the arms, and each budget by the same number.
/// </summary>
internal sealed class PaperUnits
{
    // A budget of 0 would be divided by. Arms that need it do not fit, so its exact size makes no difference.
    private const double LeastBudget = 1e-12;

    private readonly Terms _terms;

    public PaperUnits(Terms terms)
    {
        _terms = terms;
        Scale = [.. Enumerable.Range(0, terms.Entries).Select(entry => terms.Max.Max(max => max[entry]) is > 0 and var most ? most : 1)];
        Budgets = [.. terms.Budgets.Select((budget, i) => Math.Max(LeastBudget, budget / Scale[i + 1]))];
        MostDemand = terms.PerRequest ? 1 : terms.Spec.Demand.Ceiling(terms.Spec.Periods) ?? 1;
    }

    /// <summary>By entry, the real size of one of the paper's units.</summary>
    public double[] Scale { get; }

    /// <summary>B, by resource.</summary>
    public double[] Budgets { get; }

    /// <summary>q̄, the most demand that one decision covers.</summary>
    public double MostDemand { get; }

    /// <summary>The demand that the spec leads one to expect of a decision.</summary>
    public double UsualDemand => field > 0 ? field : field =
        _terms.PerRequest ? 1 : Math.Max(Forecasting.ForecastContext.Of(_terms.Spec, null).FirstGuess, double.Epsilon);

    /// <summary>T, the number of decisions. Per request, that is the demand that the spec leads one to expect.</summary>
    public double Rounds => field > 0 ? field : field = _terms.PerRequest
        ? Math.Max(2, _terms.Spec.Periods * Forecasting.ForecastContext.Of(_terms.Spec, null).FirstGuess)
        : _terms.Spec.Periods;

    /// <summary>The units of a situation, from a policy's cache unless the campaign has been amended since.</summary>
    public static PaperUnits Of(Situation situation, ref PaperUnits? cached) =>
        cached = cached?._terms == situation.Terms ? cached : new PaperUnits(situation.Terms);
}
