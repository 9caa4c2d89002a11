using Satchel.Files.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>Moves a campaign to the time of a log, and takes from it whatever would give the log away.</summary>
internal static class ReplayedCampaign
{
    public static CampaignSpec Of(CampaignSpec spec, Log log, LogPeriods periods, LogMarket market, LogAudit audit)
    {
        Arm[] arms = [.. spec.Arms.Select((arm, index) => market.Arms[index].Units > 0 ? arm : arm with { Paused = true })];
        if (arms.All(arm => arm.Paused))
        {
            throw SatchelException.Invalid(null, $"The log has no rows for any arm that the campaign may play.");
        }

        spec = OverHorizon(spec with { Arms = arms }, periods, audit);
        spec = BeforeLog(spec, periods, audit);
        if (spec.Refills)
        {
            audit.Note($"The budgets' windows count from the start of the log.");
        }

        if (spec.Prior.Count > 0 && IsSame(spec.Prior, LogPrior.Of(log, spec)))
        {
            audit.Note($"The campaign's prior is this same log, so the policies start without it.");
            spec = spec with { Prior = [] };
        }

        return spec;
    }

    /// <summary>
    /// Budgets that all refill need no scaling to a log of another length. The campaign is given the log's periods, and is
    /// played as if it had no end, so that it does not spend a whole window on the part of one that the log has.
    /// </summary>
    public static bool RunsOn(ref CampaignSpec spec, LogPeriods periods)
    {
        if (!spec.Refills || spec.Periods == periods.Demand.Count || spec.Windows.Any(window => window.Every is null))
        {
            return false;
        }

        double? expected = spec.Demand.Expected * (spec with { Periods = CampaignSpec.NoEnd }).FirstHorizon / spec.FirstHorizon;
        spec = spec with { Periods = periods.Demand.Count, Demand = spec.Demand with { Expected = expected } };
        return true;
    }

    /// <summary>
    /// With the whole budget for a part of the time, a policy would seem to beat any log that kept to its pace.
    /// </summary>
    private static CampaignSpec OverHorizon(CampaignSpec spec, LogPeriods periods, LogAudit audit)
    {
        int count = periods.Demand.Count;

        // A week that starts at noon touches eight days.
        if (count == spec.Periods || (count == spec.Periods + 1 && periods.Start is not null && spec.Periods >= 7))
        {
            return spec with { Periods = count };
        }

        string scaled = spec.Budgets.Count > 0 ? ", with each budget scaled to match" : "";
        audit.Warn($"The log spans {count:N0} periods and the campaign {spec.Periods:N0}. The log's were replayed{scaled}.");
        return spec with
        {
            Periods = count,
            Windows = [.. spec.Windows.Select(window => window.Every is null ? Scaled(window) : window)],
            Demand = spec.Demand with { Expected = spec.Demand.Expected * count / spec.Periods },
        };

        BudgetWindow Scaled(BudgetWindow whole) =>
            whole with { Amount = Math.Min(Limits.Amount, whole.Amount * count / spec.Periods) };
    }

    private static CampaignSpec BeforeLog(CampaignSpec spec, LogPeriods periods, LogAudit audit)
    {
        var history = spec.Demand.History;
        int kept = history.Count;
        if (periods is { Start: { } start, Length: { } length })
        {
            spec = spec with { Start = start, PeriodLength = length };
        }

        if (periods.Length is not null && Calendar.Of(spec) is { } calendar && spec.Demand.HistoryStart is { } historyStart)
        {
            kept = (int)Math.Clamp(1 - calendar.PeriodAt(calendar.ToInstant(historyStart)), 0, kept);
        }
        else if (periods.AreGiven
            && history.TakeLast(periods.Demand.Count).Select(value => value ?? 0).SequenceEqual(periods.Demand))
        {
            kept -= periods.Demand.Count;
        }

        if (kept == history.Count)
        {
            return spec;
        }

        audit.Note($"The forecast goes without the {history.Count - kept:N0} periods of history that are not before the log.");
        var demand =
            spec.Demand with { History = [.. history.Take(kept)], HistoryStart = kept > 0 ? spec.Demand.HistoryStart : null };
        return spec with { Demand = demand };
    }

    private static bool IsSame(IReadOnlyList<ArmOutcome> prior, IReadOnlyList<ArmOutcome> log)
    {
        bool Agree(Func<ArmOutcome, double> amount) =>
            Math.Abs(prior.Where(row => row.Arm != Arm.None).Sum(amount) - log.Sum(amount)) <= 1e-9 * Math.Abs(log.Sum(amount));
        return Agree(row => row.Served) && Agree(row => (double)row.Reward);
    }
}
