using System.Globalization;
using Satchel.Cli.Hosting;

namespace Satchel.Cli.Output;

/// <summary>A decision and its outcome, for a person.</summary>
internal static class DecisionText
{
    public static void Print(Shell shell, Decision decision)
    {
        PrintAnswer(shell, decision);
        PrintExpiry(shell, decision);
    }

    public static void Print(Shell shell, DecisionStatus status)
    {
        PrintAnswer(shell, status.Decision);
        if (status.Outcome is not { } outcome)
        {
            shell.Print($"No outcome has been recorded.");
        }
        else if (outcome.Arms is { } arms)
        {
            foreach (var arm in arms)
            {
                shell.Print($"{arm.Arm}: served {arm.Served}; {Totals(arm.IsRated ? arm.Reward : null, arm.Used)}");
            }
        }
        else
        {
            shell.Print($"Outcome: {Totals(outcome.Reward ?? (status.Decision.Reason is null ? null : 0), outcome.Used)}");
        }

        if (status.IsOpen)
        {
            shell.Print($"It is open{(status.Held.Count > 0 ? $", and holds {status.Held}" : "")}.");
            PrintExpiry(shell, status.Decision);
        }
        else if (status.IsExpired)
        {
            shell.Print($"It expired before its use was settled.");
        }

        Warn(shell, status.Flags);
    }

    public static void Warn(Shell shell, IReadOnlyList<OutcomeFlag> flags)
    {
        foreach (var flag in flags)
        {
            shell.Warn($"{flag.Word()}: {Meaning(flag)}");
        }
    }

    private static void PrintAnswer(Shell shell, Decision decision)
    {
        shell.Print($"Decision {decision.Id}, in period {decision.Period}: {Answer(decision)}");
        if (decision.Allowance.Count > 0)
        {
            // In full, since a caller that acts on a rounded allowance could pass it.
            shell.Print($"Use at most: {decision.Allowance}");
        }
    }

    private static void PrintExpiry(Shell shell, Decision decision)
    {
        if (decision.ExpiresAt is { } expiry)
        {
            shell.Print($"Record its outcome by {expiry.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)} UTC");
        }
    }

    private static string Totals(decimal? reward, Amounts used) =>
        (reward is null ? "no reward yet" : FormattableString.Invariant($"reward {reward}"))
        + (used.Count > 0 ? $"; used {used}" : "");

    private static string Answer(Decision decision) => decision switch
    {
        { Reason: { } reason } => $"{Arm.None} ({reason.Word()}: {Meaning(reason)})",
        { Shares: { } shares } => string.Join(", ", shares.Select(share => $"{share.Key} {Display.Percent(100 * share.Value)}")),
        _ => $"{decision.Arm} (probability {Display.Number(decision.Probability ?? 1)})",
    };

    private static string Meaning(NoneReason reason) => reason switch
    {
        NoneReason.NotStarted => "the campaign's start is still to come",
        NoneReason.Finished => "the last period has passed",
        NoneReason.NoBudget => "no arm fits in what is free",
        NoneReason.NoArm => "every arm is paused or excluded",
        _ => "the budget will earn more later",
    };

    private static string Meaning(OutcomeFlag flag) => flag switch
    {
        OutcomeFlag.AboveAllowance => "The outcome used more than its allowance. If that is a mistake, record it again.",
        OutcomeFlag.AboveMax => "A unit earned or used more than the arm's max. If that is a mistake, record it again.",
        OutcomeFlag.BelowMin => "A unit lost more than the arm's min. If that is a mistake, record it again.",
        OutcomeFlag.Late => "It came after its timeout, and replaces what was assumed.",
        OutcomeFlag.DroppedUse => "A use that was reported before is left out, and no longer counts. Use --part to keep it.",
        OutcomeFlag.NeedsRevision => "A replaced report came again, and was taken for a retry. If it is meant, give --revision.",
        _ => "The period's demand is unknown. Record it again with --demand, so that the campaign learns from it.",
    };
}
