namespace Satchel.Simulation;

/// <summary>Reports a run's outcomes: whole after the delay, or the use at once and some rewards after it.</summary>
internal sealed class Reporter(Scenario scenario, Campaign campaign, UnreportedArchive archive, Random random)
{
    private readonly Queue<(int Period, string Id, Outcome Outcome)> _unreported = [];

    public void Report(DateTimeOffset now, Decision decision, Outcome outcome)
    {
        if (scenario.Rated is { } share && decision.Reason is null)
        {
            // Under missingReward: zero, a caller reports only its successes.
            bool skipsZeros = scenario.Campaign.Feedback.MissingReward == MissingReward.Zero;
            bool isRated = random.NextDouble() < share && !(skipsZeros && outcome.Reward == 0);
            if (isRated)
            {
                archive.Expect(decision.Id);
            }

            campaign.RecordPart(now, UseIn(decision.Id, outcome));
            if (!isRated)
            {
                return;
            }
        }

        if (scenario.Delay == 0)
        {
            campaign.Record(now, decision.Id, outcome);
        }
        else
        {
            _unreported.Enqueue((decision.Period, decision.Id, outcome));
        }
    }

    /// <summary>Reports what has waited long enough, as a period begins.</summary>
    public void Reach(int period, DateTimeOffset start)
    {
        while (_unreported.TryPeek(out var due) && due.Period + scenario.Delay < period)
        {
            campaign.Record(start, due.Id, _unreported.Dequeue().Outcome);
        }
    }

    private static PartRequest UseIn(string id, Outcome outcome) => new(id)
    {
        Demand = outcome.Demand,
        Served = outcome.Served,
        Used = outcome.Used,
        Arms = outcome.Arms?.Select(arm => new ArmPart(arm.Arm) { Served = arm.Served, Used = arm.Used }).ToArray(),
    };
}
