namespace Satchel.Learning;

/// <summary>A prior is stored with the campaign, so a long log is first summed into a few rows for each arm.</summary>
internal static class Prior
{
    /// <summary>Enough rows to show how much an arm's outcomes scatter.</summary>
    public const int RowsPerArm = 64;

    public static CampaignSpec Condensed(CampaignSpec spec)
    {
        var arms = spec.Arms.ToDictionary(arm => arm.Name);
        var telling = spec.Prior.Where(row => row.Arm != Arm.None && row.Served > 0 && row.IsRated);
        var (kept, others) = PriorSample.Split(telling, spec.Features.Count);
        var rows =
            from row in others
            group row by row.Arm into ofArm
            from chunk in ofArm.Chunk(((ofArm.Count() - 1) / RowsPerArm) + 1)
            select chunk is [var only] ? only : Sum(arms[ofArm.Key], chunk);
        return spec.Prior.Count == 0 ? spec : spec with { Prior = [.. kept, .. rows] };
    }

    private static ArmOutcome Sum(Arm arm, ArmOutcome[] rows) => new(
        arm.Name,
        Math.Min((double)Limits.Amount, rows.Sum(row => row.Served)),
        Total(rows, arm.MinReward, arm.MaxReward, row => row.Reward),
        [.. arm.MaxUse.Select(max => (max.Resource, Total(rows, 0, max.Amount, row => row.Used[max.Resource])))]);

    /// <summary>Each row is clipped to the min and the max first, as learning would have clipped it.</summary>
    private static decimal Total(ArmOutcome[] rows, decimal min, decimal max, Func<ArmOutcome, decimal> amount)
    {
        double total = rows.Sum(row => Math.Clamp((double)amount(row), (double)min * row.Served, (double)max * row.Served));
        return (decimal)Math.Clamp(total, -(double)Limits.Amount, (double)Limits.Amount);
    }
}
