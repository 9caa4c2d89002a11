namespace Satchel.Features;

/// <summary>
/// How much a feature matters to decisions: the reward less cost that a request would lose, by the model, if its arm were chosen
/// with another request's value of that feature. One that moves all arms alike, and changes no choice, loses nothing.
/// </summary>
internal static class Shuffling
{
    /// <summary>Only so many of the requests are used that the work stays below this many additions.</summary>
    private const double MostWork = 1 << 21;

    /// <summary>By feature, the mean loss.</summary>
    public static double[] Losses(Terms terms, FeatureModel model, FeatureValues[] requests, double[] prices, bool[] offered)
    {
        int features = terms.Features.Length;
        double work = (features + 1.0) * (features + 1) * model.Predictor.Width;
        int count = Math.Min(requests.Length, Math.Max(Pricer.FewestRequests, (int)(MostWork / work)));
        var lottery = new Lottery(terms, model);
        Cell[] cells = new Cell[features + 1], others = new Cell[features + 1];
        double[] losses = new double[features], surplus = new double[terms.Arms.Length + 1];
        for (int i = 0; i < count; i++)
        {
            model.Encoder.Encode(requests[^(i + 1)], cells);
            model.Encoder.Encode(requests[(requests.Length + (requests.Length / 2) - i - 1) % requests.Length], others);
            int best = Best();
            for (int arm = 0; arm < terms.Arms.Length; arm++)
            {
                surplus[arm] = lottery.Surplus(arm, prices);
            }

            for (int term = 1; term <= features; term++)
            {
                (cells[term], others[term]) = (others[term], cells[term]);
                losses[term - 1] += (surplus[best] - surplus[Best()]) / count;
                cells[term] = others[term];
            }
        }

        return losses;

        int Best()
        {
            lottery.Predict(cells, horizon: 0, offered);
            var (best, top) = (terms.Arms.Length, 0.0);
            for (int arm = 0; arm < terms.Arms.Length; arm++)
            {
                (best, top) = lottery.Surplus(arm, prices) is var lead && lead > top ? (arm, lead) : (best, top);
            }

            return best;
        }
    }
}
