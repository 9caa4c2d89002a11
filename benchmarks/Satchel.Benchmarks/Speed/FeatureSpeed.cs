using System.Diagnostics;
using Satchel.Benchmarks.Quality;

namespace Satchel.Benchmarks.Speed;

/// <summary>
/// The processor time of a decision and its outcome through <see cref="Campaign"/>, from the campaign's start and with its fits
/// and plans: beside Vowpal Wabbit, and as the campaign grows.
/// </summary>
internal static class FeatureSpeed
{
    private const int Requests = 200_000, Periods = 20, Rounds = 3;

    /// <summary>Requests are made beforehand, so that the market's time is not measured, and dealt again and again.</summary>
    private const int Distinct = 20_000;

    /// <param name="python">A Python that has the package <c>vowpalwabbit</c>, or null to leave the peer out.</param>
    public static void Print(string? python)
    {
        var (one, three) = (new Work(new(arms: 10, budgets: 1)), new Work(new(arms: 10)));
        one.Run(Requests);
        using var peer = python is null ? null : new VowpalWabbit(python, one.Rows);
        double[] Round() => [peer?.Microseconds() ?? double.NaN, one.Run(Requests).Each, three.Run(Requests).Each];
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Round())];
        double Best(int column) => rounds.Min(round => round[column]);
        Console.WriteLine("| A choice and its update | µs | Times faster than Vowpal Wabbit |\n| --- | ---: | ---: |");
        foreach (var (column, title) in Enumerable.Index(["Vowpal Wabbit", "Satchel, one budget", "Satchel, three budgets"]))
        {
            Console.WriteLine($"| {title} | {Best(column):F1} | {Best(0) / Best(column):F1} |");
        }

        Console.WriteLine(
            "\n| With three budgets | Times as long | Longest request, ms | Snapshot, kB |\n| --- | ---: | ---: | ---: |");
        void Row(string title, Measure measure) => Console.WriteLine(
            $"| {title} | {measure.Microseconds / (Best(2) * Requests):F1} | {measure.Longest:F0} | {measure.Bytes / 1000} |");
        Row("as above", three.Run(Requests));
        Row("ten times the requests", three.Run(10 * Requests));
        Row("ten times the arms", new Work(new(arms: 100)).Run(Requests));
        Row("ten times the values", new Work(new(arms: 10, values: 80)).Run(Requests));
        Row("an id as a category", new Work(new(arms: 10) { WithId = true }).Run(Requests));
        Row("64 features", new Work(new(arms: 10, features: 64)).Run(Requests));
    }

    private readonly record struct Measure(int Requests, double Microseconds, double Longest, int Bytes)
    {
        public double Each => Microseconds / Requests;
    }

    private sealed class Work
    {
        private readonly MadeUpRequests _made;
        private readonly Outcome[][] _outcomes;

        public Work(MadeUpRequests made)
        {
            (_made, Rows) = (made, made.Rows(Distinct));
            Outcome OutcomeOf(double[] totals) => new() { Reward = (decimal)totals[0], Used = made.AmountsOf(totals[1..]) };
            _outcomes = [.. Rows.Select(row => Array.ConvertAll(row.Drawn, OutcomeOf))];
        }

        public MadeUpRequests.Row[] Rows { get; }

        public Measure Run(int requests)
        {
            var now = DateTimeOffset.UnixEpoch;
            var campaign = new Campaign(_made.Spec(requests, Periods), now, new() { RememberedDecisions = 1000 });
            var arms = campaign.Spec.Arms.Index().ToDictionary(arm => arm.Item.Name, arm => arm.Index);
            GC.Collect();
            var start = Environment.CpuUsage.TotalTime;
            long longest = 0, before = Stopwatch.GetTimestamp();
            for (int i = 0; i < requests; i++)
            {
                var request =
                    new DecisionRequest { Features = Rows[i % Distinct].Features, Period = 1 + (i / (requests / Periods)) };
                if (campaign.Decide(now, request) is { Reason: null } decision)
                {
                    campaign.Record(now, decision.Id, _outcomes[i % Distinct][arms[decision.Arm!]]);
                }

                long after = Stopwatch.GetTimestamp();
                (longest, before) = (Math.Max(longest, after - before), after);
            }

            return new Measure(
                requests,
                (Environment.CpuUsage.TotalTime - start).TotalMicroseconds,
                Stopwatch.GetElapsedTime(0, longest).TotalMilliseconds,
                CampaignSnapshot.Save(campaign).Length);
        }
    }
}
