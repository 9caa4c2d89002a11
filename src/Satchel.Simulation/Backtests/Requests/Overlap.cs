namespace Satchel.Simulation.Backtests;

/// <summary>Finds whether a log has enough rows in which it did what a policy would do.</summary>
internal static class Overlap
{
    private const double ToleratedShare = 0.2;
    private const int FewRows = 100, FewSuccesses = 10;

    /// <summary>Why the log cannot judge the policy, or null if it can.</summary>
    public static FormattableString? Fault(FoldedLog log, Scores scores, string policy)
    {
        // A weight is 1 on average for each request that is served, unless the log never gave such requests that arm.
        double served = scores.Served.Sum(), matched = scores.Weights.Sum();
        double noise = Math.Sqrt(log.Requests.Sum(row => Math.Pow(scores.Weights[row] - scores.Served[row], 2)));
        double rows = Effective(scores.Weights);
        double successes = Effective(log.Requests.Where(row => log.Log.Entry(row, 0) > 0).Select(row => scores.Weights[row]));
        if (served == 0)
        {
            return null;
        }

        if (served - matched > Math.Max(ToleratedShare * served, 2 * noise))
        {
            double share = 1 - (matched / served);
            return $"The log has no overlap for about {share:0%} of what {policy} does: it never gave such requests those arms.";
        }

        if (matched - served > Math.Max(ToleratedShare * served, 3 * noise))
        {
            return $"The log agrees with {policy} more often than its probabilities allow. Are they those of its arms?";
        }

        return (rows, successes) switch
        {
            ( < FewRows, _) => $"Too few rows have the arm that {policy} chooses: {rows:N0} once weighted, of {FewRows} needed.",
            (_, < FewSuccesses) => $"Too few successes bear on {policy}: {successes:N0} once weighted, of {FewSuccesses} needed.",
            _ => default(FormattableString),
        };
    }

    /// <summary>How many rows of equal weight would tell as much (Kish's effective sample size).</summary>
    private static double Effective(IEnumerable<double> weights) =>
        weights.Sum() is > 0 and var sum ? sum * sum / weights.Sum(weight => weight * weight) : 0;
}
