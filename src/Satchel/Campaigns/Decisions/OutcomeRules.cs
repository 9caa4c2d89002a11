namespace Satchel;

/// <summary>Which outcomes are refused, and which are recorded with a flag.</summary>
internal static class OutcomeRules
{
    // Callers multiply and add in floating point; being off in the last digits is neither an error nor worth a flag.
    private const double Slack = 1 + 1e-9;

    /// <summary>Refuses as a whole outcome what is only a part of one.</summary>
    public static void CheckWhole(Terms terms, Decision decision, Outcome outcome)
    {
        CheckShape(terms, decision, outcome);
        if (!OutcomeParts.IsRatedIn(decision, outcome))
        {
            throw SatchelException.Invalid(
                "reward", $"The outcome has no reward. Give 0 if it earned nothing. If it comes later, record this as a part.");
        }

        CheckLosses(terms, decision, outcome);
    }

    /// <summary>Refuses a part that is wrong in itself, even if it would lose to what stands.</summary>
    public static void CheckPart(Terms terms, Decision decision, PartRequest part)
    {
        if (part is { Demand: null, Served: null, Reward: null, Used: null, Arms: null or [], Failed: false })
        {
            throw SatchelException.Invalid(null, $"The part is empty. Give reward or used.");
        }

        if (part is { Failed: true, NamesReward: true } or { Failed: true, Arms: not null })
        {
            throw SatchelException.Invalid("failed", $"A call that failed earns nothing. Give failed without reward or arms.");
        }

        var alone = new Outcome
        {
            Demand = part.Demand,
            Served = part.Served,
            Reward = part.Reward,
            Used = part.Used ?? [],
            Arms = part.Arms?.Select(arm => ArmOutcome.SoFar(arm.Arm, arm.Served ?? 0, arm.Reward, arm.Used ?? [])).ToArray(),
        };
        CheckShape(terms, decision, alone);
        CheckLosses(terms, decision, alone);
        Review(terms, decision, alone, late: false);
    }

    /// <summary>Whether an outcome leaves out a resource that the one before it had used.</summary>
    public static bool DropsUse(OutcomeParts before, OutcomeParts after) =>
        before.All().SelectMany(part => part.Used).Any(use => use.Amount > 0 && !after.Names(use.Resource));

    /// <summary>Refuses an outcome that cannot be recorded, and returns the flags of one that can.</summary>
    public static IReadOnlyList<OutcomeFlag> Review(
        Terms terms, Decision decision, Outcome outcome, bool late, bool awaitsUse = false)
    {
        CheckShape(terms, decision, outcome);
        var parts = terms.PartsOf(decision, outcome);
        double served = 0;
        bool aboveMax = false, belowMin = false;
        for (int i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            int arm = CheckNames(terms, part, split: outcome.Arms is not null);
            served += part.Served;
            bool hasUnits = part.Served > 0 || (parts.Demand is not null && part.IsRated && !awaitsUse);
            aboveMax |= hasUnits && IsAboveMax(terms, arm, part);
            belowMin |= hasUnits && part.Reward < 0 && (double)part.Reward < (terms.Min[arm] * part.Served * Slack) - 1e-12;
        }

        if (served > parts.Demand * Slack)
        {
            throw SatchelException.Invalid("served", $"served is {served}, which is above the demand of {parts.Demand}.");
        }

        // Most outcomes have no flag, and allocate nothing.
        OutcomeFlag[] flags = [];
        Raise(ref flags, OutcomeFlag.AboveAllowance, IsAboveAllowance(terms, decision, parts));
        Raise(ref flags, OutcomeFlag.AboveMax, aboveMax);
        Raise(ref flags, OutcomeFlag.Late, late);
        Raise(ref flags, OutcomeFlag.NoDemand, parts.Demand is null && !awaitsUse && terms.InHorizon(decision.Period));
        Raise(ref flags, OutcomeFlag.BelowMin, belowMin);
        return flags;
    }

    private static void CheckShape(Terms terms, Decision decision, Outcome outcome)
    {
        if (terms.PerRequest && outcome.Demand is not (null or 1))
        {
            throw SatchelException.Invalid(
                "demand", $"demand is {outcome.Demand}, but a per-request decision is one unit. Give reward and used alone.");
        }

        if (outcome.Arms is { } arms)
        {
            CheckArms(terms, outcome, arms);
        }
        else if (decision.Arm is null && OutcomeParts.SoleArm(decision) is null)
        {
            throw SatchelException.Invalid(
                "arms", $"The decision '{decision.Id}' is split, so its outcome needs each arm's totals in arms.");
        }
    }

    private static void CheckArms(Terms terms, Outcome outcome, IReadOnlyList<ArmOutcome> arms)
    {
        if (terms.Spec.Decide != DecideMode.Split)
        {
            throw SatchelException.Invalid("arms", $"arms is for split decisions. Give this outcome's reward and used directly.");
        }

        if (outcome.Reward is not null || outcome.Served is not null || outcome.Used.Count > 0)
        {
            throw SatchelException.Invalid(
                "arms", $"An outcome with arms gives served, reward and used for each arm, and not beside them.");
        }

        if (arms.Any(part => part.Features.Count > 0))
        {
            throw SatchelException.Invalid("arms", $"An outcome has no features. They belong to a request, or to a prior's row.");
        }

        if (arms.CountBy(part => part.Arm).FirstOrDefault(arm => arm.Value > 1).Key is { } twice)
        {
            throw SatchelException.Invalid($"arms.{twice}", $"The arm '{Check.Printable(twice)}' is named twice.");
        }
    }

    private static int CheckNames(Terms terms, in OutcomePart part, bool split)
    {
        if (!terms.TryFindArm(part.Arm, out int arm))
        {
            throw SpecRules.UnknownArm($"arms.{part.Arm}", part.Arm, terms.Spec);
        }

        return SpecRules.FirstUnknown(part.Used, terms.Spec) is { } resource
            ? throw SpecRules.UnknownResource(split ? $"arms.{part.Arm}.used" : "used", resource, terms.Spec)
            : arm;
    }

    private static bool IsAboveAllowance(Terms terms, Decision decision, in OutcomeParts parts)
    {
        foreach (string resource in terms.Resources)
        {
            if (parts.Used(resource) > decision.Allowance[resource])
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsAboveMax(Terms terms, int arm, in OutcomePart part)
    {
        double[]? max = arm == Terms.None ? null : terms.Max[arm];
        double units = part.Served * Slack;
        bool above = (double)part.Reward > (max?[0] * units ?? 0) + 1e-12;
        foreach (var (resource, amount) in part.Used.Items)
        {
            above |= (double)amount > (max?[terms.IndexOfResource(resource) + 1] * units ?? 0) + 1e-12;
        }

        return above;
    }

    private static void CheckLosses(Terms terms, Decision decision, Outcome outcome)
    {
        var parts = terms.PartsOf(decision, outcome);
        for (int i = 0; i < parts.Count; i++)
        {
            var (name, _, reward, _, _) = parts[i];
            if (reward < 0 && terms.TryFindArm(name, out int arm) && (arm == Terms.None || terms.Min[arm] == 0))
            {
                throw SpecRules.NoMin(outcome.Arms is null ? "reward" : $"arms.{name}.reward", reward, name);
            }
        }
    }

    private static void Raise(ref OutcomeFlag[] flags, OutcomeFlag flag, bool when)
    {
        if (when)
        {
            flags = [.. flags, flag];
        }
    }
}
