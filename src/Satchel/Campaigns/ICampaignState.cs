namespace Satchel;

/// <summary>What a store, a page or a simulation may read of a campaign. Nothing here changes it.</summary>
internal interface ICampaignState
{
    Terms Terms { get; }

    /// <summary>The number of the latest event.</summary>
    long Sequence { get; }

    /// <summary>The time of the latest event.</summary>
    DateTimeOffset Time { get; }

    /// <summary>The latest plan, if one has been made.</summary>
    Plan? Plan { get; }

    /// <summary>The latest period inside the horizon that has a decision; at first 1.</summary>
    int LatestPeriod { get; }

    IDemandBook Demand { get; }

    /// <summary>The decisions that still hold their allowances, by id.</summary>
    IReadOnlyDictionary<string, Decision> Open { get; }

    /// <summary>The first period whose demand is not wholly past; at most one beyond the horizon.</summary>
    int FirstPeriodToCome(DateTimeOffset now);

    /// <summary>A decision as it now stands, open or closed. Null if none has that id.</summary>
    DecisionRecord? Find(string id);

    /// <summary>What runs of periods have used of a resource, in their order. The older they are, the longer.</summary>
    IEnumerable<(int First, int Last, decimal Used)> UseOf(int resource);

    /// <summary>The amount that a budget had in an earlier period. Null if there was no such budget then.</summary>
    decimal? AmountIn(int period, BudgetWindow window);

    /// <summary>The open decisions that are long past, seen from a period, and will never expire.</summary>
    IEnumerable<Decision> Stale(int period);
}
