namespace Satchel.Simulation;

/// <summary>A table of requests, each with its features and what it would earn and use on every arm.</summary>
internal sealed class RequestMarket : Market
{
    private const string Field = "simulation.requests";

    /// <summary>Up to this many rows are each drawn. For more, the spread of this many is scaled.</summary>
    private const int MostDrawn = 256;

    private readonly Cases _outcomes;
    private readonly IReadOnlyList<FeatureValues> _features;
    private readonly double[][] _means;

    /// <param name="features">By row.</param>
    /// <param name="outcomes">A case for each row.</param>
    public RequestMarket(IReadOnlyList<FeatureValues> features, Cases outcomes)
    {
        (_features, _outcomes) = (features, outcomes);
        _means = [.. Enumerable.Range(0, outcomes.Arms).Select(_ => new double[outcomes.Entries])];
        for (int row = 0; row < outcomes.Count; row++)
        {
            for (int arm = 0; arm < outcomes.Arms; arm++)
            {
                Add(row, arm, 1.0 / outcomes.Count, _means[arm]);
            }
        }
    }

    internal override bool HasRequests => true;

    internal override Cases Requests => _outcomes;

    public static RequestMarket Of(CampaignSpec spec, IEnumerable<(FeatureValues Features, double[][] Outcomes)> requests)
    {
        var terms = new Terms(spec.Checked());
        double[][] max = terms.Max;
        var (features, outcomes) = (new List<FeatureValues>(), new Cases(max.Length, max[0].Length));
        foreach (var request in requests)
        {
            string field = FormattableString.Invariant($"{Field}[{features.Count}]");
            FeatureRules.CheckValues(request.Features, spec.Features, field);
            if (!request.Outcomes.Select(arm => arm.Length).SequenceEqual(max.Select(arm => arm.Length)))
            {
                throw SatchelException.Invalid(
                    field, $"{field} must have {max.Length} outcomes, one for each arm, with {max[0].Length} entries in each.");
            }

            double[] cells = [.. request.Outcomes.SelectMany(arm => arm)];
            double AboveLeast(int at) => Check.Units(cells[at] - terms.Least(at / terms.Entries, at % terms.Entries), field);
            if (terms.Range.SelectMany(arm => arm).Where((most, at) => AboveLeast(at) > most * (1 + 1e-12)).Any())
            {
                throw SatchelException.Invalid(field, $"{field} earns or uses more than an arm's max allows.");
            }

            features.Add(request.Features);
            outcomes.Add(1, cells);
        }

        return features.Count > 0
            ? new RequestMarket(features, outcomes) { MadeFor = spec }
            : throw SatchelException.Invalid(Field, $"{Field} is empty, but a market needs at least one request.");
    }

    public override void Mean(int arm, Span<double> totals) => _means[arm].CopyTo(totals);

    /// <summary>The sum has the right mean and covariance, and keeps the rows' bounds.</summary>
    public override void Draw(int arm, double units, Random random, Span<double> totals)
    {
        int drawn = (int)Math.Min(units, MostDrawn);
        double stretch = Math.Sqrt(units / drawn);
        for (int entry = 0; entry < totals.Length; entry++)
        {
            totals[entry] = (units - (drawn * stretch)) * _means[arm][entry];
        }

        for (int i = 0; i < drawn; i++)
        {
            Add(random.Next(_outcomes.Count), arm, stretch, totals);
        }
    }

    internal override IRequests Deal(Random random) => new Deck(this, random);

    private void Add(int row, int arm, double factor, Span<double> totals)
    {
        var cells = _outcomes.Of(row, arm);
        for (int entry = 0; entry < totals.Length; entry++)
        {
            totals[entry] += factor * cells[entry];
        }
    }

    /// <summary>Deals the rows in a random order, each once before any repeats.</summary>
    private sealed class Deck(RequestMarket market, Random random) : IRequests
    {
        private readonly int[] _order = [.. Enumerable.Range(0, market._features.Count)];
        private int _at = -1;

        public FeatureValues Next()
        {
            _at = (_at + 1) % _order.Length;
            if (_at == 0)
            {
                random.Shuffle(_order);
            }

            return market._features[_order[_at]];
        }

        public void Serve(int arm, Span<double> totals) => market._outcomes.Of(_order[_at], arm).CopyTo(totals);
    }
}
