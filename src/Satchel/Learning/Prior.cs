namespace Satchel.Learning;

/// <summary>A prior is stored with the campaign, so a long log is first summed into a few rows for each arm.</summary>
internal static class Prior
{
    /// <summary>Enough rows to show how much an arm's outcomes scatter.</summary>
    public const int RowsPerArm = 64;

    public static CampaignSpec Condensed(CampaignSpec spec)
    {
        var arms = spec.Arms.ToDictionary(arm => arm.Name);
        var telling = spec.Prior.Where(row => row.Arm != Arm.None && row.Served > 0);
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
        Total(rows, arm.MaxReward, row => row.Reward),
        [.. arm.MaxUse.Select(max => (max.Resource, Total(rows, max.Amount, row => row.Used[max.Resource])))]);

    /// <summary>Each row is clipped to the max first, as learning would have clipped it.</summary>
    private static decimal Total(ArmOutcome[] rows, decimal max, Func<ArmOutcome, decimal> amount) =>
        (decimal)Math.Min((double)Limits.Amount, rows.Sum(row => Math.Min((double)amount(row), (double)max * row.Served)));
}
