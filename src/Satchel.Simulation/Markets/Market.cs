namespace Satchel.Simulation;

/// <summary>
/// The hidden truth about the arms: what units of demand earn and use. Arms go by their index in the campaign's spec, and totals
/// are the reward, then each resource in the order of the budgets. Runs share one market, so it must not change as it is drawn
/// from.
/// </summary>
public abstract class Market
{
    internal CampaignSpec? MadeFor { get; init; }

    /// <summary>Whether requests differ in any period, so that a run must <see cref="Deal"/> them.</summary>
    internal virtual bool HasRequests => false;

    /// <summary>What each of the market's requests gives on every arm, where that is known.</summary>
    internal virtual Cases? Requests => null;

    /// <summary>A unit gives all of the arm's max with the probability of its rate, and otherwise nothing.</summary>
    /// <exception cref="SatchelException">An arm is unknown or has no rate, or a rate is outside [0, 1].</exception>
    public static Market Conversion(CampaignSpec spec, IReadOnlyDictionary<string, double> rates) =>
        new ConversionMarket(Truth.FromRates(spec, rates)) { MadeFor = spec };

    /// <summary>
    /// Each entry is its max or 0, independently; for a reward with a min, its max or its min. Means are by arm, then by
    /// <c>reward</c> or a resource; one left out is 0.
    /// </summary>
    /// <exception cref="SatchelException">
    /// A name is unknown, an arm has no means, or a mean is below its min or above its max.
    /// </exception>
    public static Market Bernoulli(CampaignSpec spec, IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> means) =>
        new BernoulliMarket(Truth.FromMeans(spec, means)) { MadeFor = spec };

    /// <summary>
    /// The paper's outcomes: a unit-variance normal truncated to [0, 1], placed to have the stated mean, times the max.
    /// </summary>
    /// <inheritdoc cref="Bernoulli" path="/exception"/>
    public static Market TruncatedNormal(
        CampaignSpec spec, IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> means) =>
        new TruncatedNormalMarket(Truth.FromMeans(spec, means)) { MadeFor = spec };

    /// <summary>Every unit gives exactly the means.</summary>
    /// <inheritdoc cref="Bernoulli" path="/exception"/>
    public static Market Fixed(CampaignSpec spec, IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> means) =>
        new FixedMarket(Truth.FromMeans(spec, means)) { MadeFor = spec };

    /// <summary>
    /// Requests that differ. Each has its features, and its outcomes by arm and then by entry. A run deals them in a random
    /// order, each once before any repeats.
    /// </summary>
    /// <exception cref="SatchelException">
    /// There are none, a feature is not the campaign's, or an outcome is missing, below its min or above its max.
    /// </exception>
    public static Market OfRequests(CampaignSpec spec, IEnumerable<(FeatureValues Features, double[][] Outcomes)> requests) =>
        RequestMarket.Of(spec, requests);

    /// <summary>A market that moves: each of these holds from its first period until the next begins.</summary>
    /// <exception cref="SatchelException">None begins in period 1, or two begin in the same period.</exception>
    public static Market Moving(params IEnumerable<(int FirstPeriod, Market Market)> markets) => new MovingMarket(markets);

    /// <summary>Writes what one unit earns and uses on average. The optimum is computed from it.</summary>
    public abstract void Mean(int arm, Span<double> totals);

    /// <summary>Writes the totals of a whole number of independent units, from 1 to 10¹⁵.</summary>
    public abstract void Draw(int arm, double units, Random random, Span<double> totals);

    /// <summary>The market as it stands in a period.</summary>
    internal virtual Market In(int period) => this;

    /// <summary>The requests of one run, for a market that <see cref="HasRequests"/>.</summary>
    internal virtual IRequests Deal(Random random) => throw new NotSupportedException();

    /// <summary>
    /// Cuts drawn totals back to the moment at which an allowance ran out, and returns the units served until then.
    /// </summary>
    internal virtual double Cut(int arm, double units, ReadOnlySpan<double> allowance, Random random, Span<double> totals) =>
        CutEvenly(units, allowance, totals);

    /// <summary>Arms and resources go by index, so a market made for others would silently stand for the wrong ones.</summary>
    internal virtual void CheckFits(CampaignSpec spec)
    {
        static IEnumerable<string> Names(CampaignSpec of) =>
            [.. of.Arms.Select(arm => arm.Name), Arm.None, .. of.Budgets.Select(budget => budget.Resource)];

        if (MadeFor is not null && !ReferenceEquals(MadeFor, spec) && !Names(MadeFor).SequenceEqual(Names(spec)))
        {
            throw SatchelException.Invalid(
                "simulation", $"The market was made for other arms or resources than those of '{spec.Name}'. Make it again.");
        }
    }

    /// <summary>Cuts as if every unit were the same.</summary>
    internal static double CutEvenly(double units, ReadOnlySpan<double> allowance, Span<double> totals)
    {
        double part = PartWithin(allowance, totals);
        foreach (ref double total in totals)
        {
            total *= part;
        }

        return units * part;
    }

    /// <summary>The largest part of the totals, up to all, that stays within an allowance for each resource.</summary>
    internal static double PartWithin(ReadOnlySpan<double> allowance, ReadOnlySpan<double> totals)
    {
        double part = 1;
        for (int resource = 0; resource < allowance.Length; resource++)
        {
            double used = totals[resource + 1];
            if (used > allowance[resource] * (1 + 1e-12))
            {
                part = Math.Min(part, allowance[resource] / used);
            }
        }

        return part;
    }
}
