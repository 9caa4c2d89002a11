namespace Satchel.Storage.History;

/// <summary>
/// How a campaign went, for the dashboard: a second fold over its events, whose size does not grow with their number. An outcome
/// counts where its decision was made, however late it comes. Decisions outside the horizon are listed, and not counted.
/// </summary>
internal sealed class CampaignHistory
{
    /// <summary>A per-request campaign is also followed request by request, until it has spanned this many periods.</summary>
    public const int FewPeriods = 16;

    private const int Listed = 10;

    /// <summary>The period of the first decision that counts, or 0.</summary>
    public int FirstPeriod { get; private set; }

    public Timeline ByPeriod { get; } = new();

    public LatestPeriods Lately { get; } = new();

    /// <summary>By the number of the decision's event. Empty unless the campaign decides per request, in few periods.</summary>
    public Timeline ByRequest { get; private set; } = new();

    public DecisionList Recent { get; } = new(Listed);

    /// <summary>Outcomes that look wrong. One that was merely late needs no look.</summary>
    public DecisionList Flagged { get; } = new(Listed);

    /// <summary>How many such outcomes stand, listed or not.</summary>
    public long FlaggedCount { get; private set; }

    /// <summary>Decisions that expired, and still have no outcome.</summary>
    public DecisionList Overdue { get; } = new(Listed);

    public static CampaignHistory Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var history = new CampaignHistory { FirstPeriod = reader.ReadInt32(), FlaggedCount = reader.ReadInt64() };
        history.ByPeriod.Restore(reader);
        history.Lately.Restore(reader);
        history.ByRequest.Restore(reader);
        history.Recent.Restore(reader);
        history.Flagged.Restore(reader);
        history.Overdue.Restore(reader);
        return history;
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(FirstPeriod);
        writer.Write(FlaggedCount);
        ByPeriod.Save(writer);
        Lately.Save(writer);
        ByRequest.Save(writer);
        Recent.Save(writer);
        Flagged.Save(writer);
        Overdue.Save(writer);
        return bytes.ToArray();
    }

    /// <param name="happened">The next event.</param>
    /// <param name="state">The campaign, which has just applied it.</param>
    /// <param name="closed">The record that the campaign last gave its archive, if the event closed or corrected one.</param>
    public void Fold(CampaignEvent happened, ICampaignState state, DecisionRecord? closed)
    {
        switch (happened)
        {
            case Planned { Plan: var plan }:
                ByPeriod.At(plan.Period).Price(plan.ShadowPrices);
                Lately.At(plan.Period)?.Price(plan.ShadowPrices);
                RequestSlice(happened.Sequence, state)?.Price(plan.ShadowPrices);
                break;
            case Decided { Decision: var decision }:
                Recent.Add(happened.Time, new DecisionRecord(decision));
                FirstPeriod = FirstPeriod == 0 && IsCounted(decision) ? decision.Period : FirstPeriod;
                CountRequest(decision, happened.Time, state);
                break;
            case Recorded or Expired:
                var record = state.Open.ContainsKey(happened.DecisionId!) ? state.Find(happened.DecisionId!)! : closed!;
                Settle(record, happened.Earlier, state);
                List(record, happened);
                break;
        }
    }

    private static bool IsCounted(Decision decision) => decision.Reason is not (NoneReason.NotStarted or NoneReason.Finished);

    private static bool LooksWrong(DecisionRecord record) => record.Flags is not ([] or [OutcomeFlag.Late]);

    private void CountRequest(Decision decision, DateTimeOffset time, ICampaignState state)
    {
        if (state.Terms.PerRequest && IsCounted(decision))
        {
            ByPeriod.At(decision.Period).PostRequest(decision, time, state.Terms);
            Lately.At(decision.Period)?.PostRequest(decision, time, state.Terms);
            RequestSlice(decision.Sequence, state)?.PostRequest(decision, time, state.Terms);
        }
    }

    private void Settle(DecisionRecord record, DecisionRecord? earlier, ICampaignState state)
    {
        if (IsCounted(record.Decision))
        {
            ByPeriod.At(record.Decision.Period).Replace(earlier, record, state.Terms);
            Lately.At(record.Decision.Period)?.Replace(earlier, record, state.Terms);
            RequestSlice(record.Decision.Sequence, state)?.Replace(earlier, record, state.Terms);
        }
    }

    private void List(DecisionRecord record, CampaignEvent happened)
    {
        Recent.Update(record);
        if (happened.Earlier is { } earlier)
        {
            FlaggedCount -= LooksWrong(earlier) ? 1 : 0;
            Flagged.Remove(record.Decision);
            Overdue.Remove(record.Decision);
        }

        if (record is { Expired: true, AwaitsUse: true })
        {
            Overdue.Add(happened.Time, record);
        }

        if (LooksWrong(record))
        {
            FlaggedCount++;
            Flagged.Add(happened.Time, record);
        }
    }

    private Slice? RequestSlice(long sequence, ICampaignState state)
    {
        if (state.Terms.PerRequest && (FirstPeriod == 0 || state.LatestPeriod - FirstPeriod < FewPeriods))
        {
            return ByRequest.At(sequence);
        }

        ByRequest = ByRequest.Slices.Count > 0 ? new() : ByRequest;
        return null;
    }
}
