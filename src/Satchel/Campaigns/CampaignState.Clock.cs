namespace Satchel;

// What happens when a clock was ahead, and is right again.
internal sealed partial class CampaignState
{
    /// <summary>More than the clocks of servers differ. A campaign that is less ahead simply waits for the clock.</summary>
    private static readonly TimeSpan MostSkew = TimeSpan.FromMinutes(5);

    public bool IsAheadOf(DateTimeOffset clock) => Time - clock > MostSkew;

    /// <summary>Nothing leaves the ledger, and nothing that was learnt or counted is lost.</summary>
    private void Rewind()
    {
        if (Terms.PeriodAt(Time) is { } period)
        {
            Demand.Rewind(period);
        }

        // Where expiry counts from the decision, what was decided ahead gets one timeout from now. A period's waits for its end.
        if ((Terms.PerRequest || Terms.Calendar is null) && Terms.ExpiryOf(period: 1, Time) is { } latest)
        {
            Open.ExpireBy(latest);
        }

        PlanLife = 0;
    }
}
