namespace Satchel.Policies;

/// <summary>Where a policy writes its answer. It starts as all zeros, and is only valid during the call.</summary>
public sealed class Choice
{
    private readonly double[] _mix, _shadowPrices;

    internal Choice(int arms, int resources)
    {
        _mix = new double[arms + 1];
        _shadowPrices = new double[resources];
        Surplus = new double[arms];
    }

    /// <summary>
    /// A share for each arm, then one for <c>none</c>. The campaign drops arms that are not offered, and scales the rest to 1.
    /// </summary>
    public Span<double> Mix => _mix;

    /// <summary>Optional: by resource, what one more unit would earn.</summary>
    public Span<double> ShadowPrices => _shadowPrices;

    /// <summary>
    /// By arm, how much it beats <c>none</c>. A request that excludes every arm of the mix gets the best other arm that is not
    /// below 0.
    /// </summary>
    internal double[] Surplus { get; }

    /// <summary>The first arm on offer with the largest surplus, or <c>none</c> if there is no arm on offer.</summary>
    internal int BestOffered(Situation situation)
    {
        int none = Surplus.Length, best = none;
        for (int arm = 0; arm < none; arm++)
        {
            if (situation.IsOffered(arm) && (best == none || Surplus[arm] > Surplus[best]))
            {
                best = arm;
            }
        }

        return best;
    }

    /// <summary>An empty choice of the given size, which is this one unless the size has changed.</summary>
    internal Choice ClearedFor(int arms, int resources)
    {
        Array.Clear(_mix);
        Array.Clear(_shadowPrices);
        Array.Clear(Surplus);
        return Surplus.Length == arms && _shadowPrices.Length == resources ? this : new Choice(arms, resources);
    }
}
