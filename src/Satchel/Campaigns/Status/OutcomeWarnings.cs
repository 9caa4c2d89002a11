namespace Satchel;

/// <summary>The warnings that spending may be missing from the books.</summary>
internal static class OutcomeWarnings
{
    /// <summary>Expired decisions are many from this number on, if they are also this part of all that have closed.</summary>
    private const double Several = 5, Many = 0.02;

    public static FormattableString? NeedsRevision(Tally tally) => tally.Doubted == 0 ? (FormattableString?)null :
        $"For {Decisions(tally.Doubted)}, a replaced outcome came again and was ignored. If it is meant, give it a revision.";

    /// <summary>
    /// Whoever writes <c>missing: zero</c> and reports some outcomes means it: they report only successes.
    /// </summary>
    public static FormattableString? ExpiredFree(Tally tally, FeedbackSpec feedback)
    {
        bool isMeant = feedback.Missing == MissingOutcome.Spent || (feedback.Missing is not null && tally.Outcomes > 0);
        if (isMeant || tally.ExpiredFree < Math.Max(Several, Many * (tally.Outcomes + tally.Expired)))
        {
            return null;
        }

        const string Advice = "If they were billed, set feedback.missing to spent. If you report only successes, set it to zero.";
        return $"{Decisions(tally.ExpiredFree)} expired unreported, and count as free. {Advice}";
    }

    private static string Decisions(long count) => FormattableString.Invariant($"{count:N0} decision{(count == 1 ? "" : "s")}");
}
