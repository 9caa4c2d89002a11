namespace Satchel.Storage.History;

/// <summary>What a decision adds to its slice. Reward and use follow the ledger, with what expiry assumed.</summary>
internal static class Postings
{
    /// <summary>A request counts when it is decided, since many callers report only successes.</summary>
    public static void PostRequest(this Slice slice, Decision decision, DateTimeOffset time, Terms terms)
    {
        slice.Reach(decision.Period, time);
        slice.Count(1, known: 1);
        slice.Serve(terms.IndexOfArm(decision.Arm!), 1);
    }

    public static void Replace(this Slice slice, DecisionRecord? earlier, DecisionRecord record, Terms terms)
    {
        if (earlier is not null)
        {
            slice.Post(earlier, terms, sign: -1);
        }

        slice.Post(record, terms, sign: 1);
    }

    private static void Post(this Slice slice, DecisionRecord record, Terms terms, int sign)
    {
        if (record.Outcome is { } outcome)
        {
            slice.Post(terms.PartsOf(record.Decision, outcome), terms, sign);
        }

        slice.Post(record.Assumed, terms, sign);
    }

    private static void Post(this Slice slice, OutcomeParts parts, Terms terms, int sign)
    {
        if (!terms.PerRequest && parts.Demand is { } demand)
        {
            slice.Count(sign * (decimal)demand, known: sign);
        }

        for (int i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            slice.Earn(sign * part.Reward);
            slice.Post(part.Used, terms, sign);
            if (!terms.PerRequest)
            {
                slice.Serve(terms.IndexOfArm(part.Arm), sign * (decimal)part.Served);
            }
        }
    }

    private static void Post(this Slice slice, Amounts used, Terms terms, int sign)
    {
        foreach (var (resource, amount) in used.Items)
        {
            slice.Use(terms.IndexOfResource(resource), sign * amount);
        }
    }
}
