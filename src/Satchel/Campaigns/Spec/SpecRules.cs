namespace Satchel;

/// <summary>The checks on a campaign's terms that look at more than one value.</summary>
internal static class SpecRules
{
    /// <summary>The columns of logs and traces, which stand beside one column for each resource.</summary>
    private static readonly string[] ReservedColumns =
        ["arm", "reward", "time", "period", "served", "probability", "demand", "advice"];

    public static bool IsReserved(string resource) => ReservedColumns.Contains(resource, StringComparer.OrdinalIgnoreCase);

    public static string CampaignName(string name) =>
        Check.Name(name, "name").AsSpan().ContainsAny('/', '\\') || name is "." or ".."
            ? throw SatchelException.Invalid(
                "name", $"name '{name}' cannot be part of a URL's path. Leave out slashes and lone dots.")
            : name;

    public static Amounts Budgets(Amounts budgets)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (resource, _) in budgets)
        {
            string field = $"budgets.{resource}";
            Check.Name(resource, "budgets");
            if (IsReserved(resource))
            {
                throw SatchelException.Invalid(
                    field, $"A resource cannot be named '{resource}', which is a column of logs and traces.");
            }

            if (!seen.Add(resource))
            {
                throw SatchelException.Invalid(field, $"The resource '{resource}' differs from another only in letter case.");
            }
        }

        return budgets;
    }

    public static ValueList<Arm> Arms(IReadOnlyList<Arm> arms)
    {
        if (arms.Count is 0 or > Limits.Arms)
        {
            throw SatchelException.Invalid("arms", $"There are {arms.Count} arms, but a campaign needs from 1 to {Limits.Arms}.");
        }

        var seen = new HashSet<string>();
        for (int i = 0; i < arms.Count; i++)
        {
            if (!seen.Add(arms[i].Name))
            {
                throw SatchelException.Invalid(
                    $"arms[{i}].name", $"The arm '{arms[i].Name}' is a duplicate. Give each arm its own name.");
            }
        }

        return ValueList<Arm>.Of(arms);
    }

    public static CampaignSpec Agreeing(CampaignSpec spec)
    {
        if (spec is { Start: not null, PeriodLength: null })
        {
            throw SatchelException.Invalid(
                "start", $"start is {spec.Start:s}, but a clock also needs a periodLength, such as 1h.");
        }

        if (spec is { Start: { } start, HasEnd: true })
        {
            CheckEnd(spec, start);
        }

        Forecasting.EventRules.CheckDates(spec);
        for (int i = 0; i < spec.Arms.Count; i++)
        {
            if (FirstUnknown(spec.Arms[i].MaxUse, spec) is { } resource)
            {
                throw UnknownResource($"arms[{i}].max", resource, spec);
            }
        }

        var arms = spec.Arms.Select(arm => arm.Name).Append(Arm.None).ToHashSet();
        var losing = spec.Arms.Where(arm => arm.MinReward < 0).Select(arm => arm.Name).ToHashSet();
        for (int i = 0; i < spec.Prior.Count; i++)
        {
            if (!arms.Contains(spec.Prior[i].Arm))
            {
                throw UnknownArm($"prior[{i}].arm", spec.Prior[i].Arm, spec);
            }

            if (FirstUnknown(spec.Prior[i].Used, spec) is { } resource)
            {
                throw UnknownResource($"prior[{i}]", resource, spec);
            }

            if (spec.Prior[i].Reward < 0 && !losing.Contains(spec.Prior[i].Arm))
            {
                throw NoMin($"prior[{i}].reward", spec.Prior[i].Reward, spec.Prior[i].Arm);
            }

            if (spec.Prior[i].Features.Count > 0)
            {
                FeatureRules.CheckValues(spec.Prior[i].Features, spec.Features, $"prior[{i}]");
            }
        }

        if (spec.Baseline is { } baseline && !spec.Arms.Any(arm => arm.Name == baseline))
        {
            throw UnknownArm("baseline", baseline, spec);
        }

        UnitNames.CheckCounted(spec);
        return FeatureRules.Agreeing(WindowRules.Agreeing(spec));
    }

    /// <summary>Refuses a horizon that runs off the calendar.</summary>
    public static void CheckEnd(CampaignSpec spec, DateTime start)
    {
        if (spec.PeriodLength is { } length && start.Year + (length.Duration.TotalDays * spec.Periods / 365) > 9000)
        {
            throw SatchelException.Invalid(
                "periods", $"{spec.Periods} periods of {length} end after the year 9000. Use fewer periods, or shorter ones.");
        }
    }

    public static string? FirstUnknown(Amounts amounts, CampaignSpec spec)
    {
        foreach (var (resource, _) in amounts.Items)
        {
            if (spec.Budgets.IndexOf(resource) < 0)
            {
                return resource;
            }
        }

        return null;
    }

    public static SatchelException UnknownResource(string parent, string resource, CampaignSpec spec)
    {
        string hint = Spelling.Hint(resource, spec.Budgets.Select(budget => budget.Resource));
        return SatchelException.Invalid(
            $"{parent}.{resource}", $"The resource '{Check.Printable(resource)}' has no budget. {hint}");
    }

    /// <summary>Without a min, a loss is more likely a slip of the sign.</summary>
    public static SatchelException NoMin(string field, decimal reward, string arm) => SatchelException.Invalid(
        field, $"{field} is {reward}, but it cannot be negative, since the arm '{arm}' has no min.");

    public static SatchelException UnknownArm(string field, string arm, CampaignSpec spec)
    {
        string hint = Spelling.Hint(arm, spec.Arms.Select(each => each.Name));
        return SatchelException.Invalid(field, $"The arm '{Check.Printable(arm)}' is unknown. {hint}");
    }
}
