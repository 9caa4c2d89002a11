using Satchel.Files.Logs;
using Satchel.Numerics;
using Satchel.Simulation;
using Satchel.Simulation.Logs;

namespace Satchel.Testing;

/// <summary>Logs of a market of requests, in which each request got one arm at random and shows only its outcome.</summary>
internal static class RequestLogs
{
    /// <summary>Odds from 1 to 4, which differ by arm and by the value of the request's first feature.</summary>
    public static double Uneven(FeatureValues request, int arm)
    {
        var value = request.FirstOrDefault().Value;
        int group = value.Number is { } number ? Math.ILogB(number + 1e-9) : value.ToString().Sum(letter => letter);
        return 1 + ((group + arm) & 3);
    }

    /// <param name="truth">The demand and the requests.</param>
    /// <param name="seed">The seed of the deal and of the arms.</param>
    /// <param name="odds">An arm's weight for a request; by default all are equal.</param>
    /// <param name="withProbabilities">Whether the log says what chance each row's arm had.</param>
    public static (Log Log, LogPeriods Periods) Draw(
        Scenario truth, int seed, Func<FeatureValues, int, double>? odds = null, bool withProbabilities = false)
    {
        var (spec, random, periods) = (truth.Campaign, new SeededRandom(seed), new List<int>());
        var requests = truth.Market.Deal(random);
        var log = new Log([.. spec.Arms.Select(arm => arm.Name)], [.. spec.Budgets.Select(budget => budget.Resource)])
        {
            Features = new(spec.Features),
        };
        double[] entries = new double[log.Entries];
        for (int period = 0; period < spec.Periods; period++)
        {
            for (int unit = 0; unit < truth.Demand[period]; unit++)
            {
                var features = requests.Next();
                double[] weights = [.. spec.Arms.Select((_, arm) => odds?.Invoke(features, arm) ?? 1)];
                int played = ArmRows.Pick(Course.Cumulative(weights).AsSpan(1), random);
                requests.Serve(played, entries);
                log.Add(played, 1, entries, withProbabilities ? weights[played] / weights.Sum() : 0);
                foreach (var (index, feature) in spec.Features.Index())
                {
                    log.Features.Add(index, features[feature.Name]);
                }

                periods.Add(period);
            }
        }

        return (log, new LogPeriods(log, spec.Periods, row => periods[row]));
    }
}
