namespace Satchel;

/// <summary>What applying a spec to a running campaign may change.</summary>
internal static class Amendment
{
    private const string StartAnother = "Create a campaign under a new name, with this one's log as its prior.";

    /// <summary>The campaign's next spec. Arms, resources and features keep their places, and new ones come last.</summary>
    public static CampaignSpec Merge(CampaignSpec current, CampaignSpec wanted, int period)
    {
        Keep("name", current.Name, wanted.Name);
        Keep("decide", current.Decide.Word(), wanted.Decide.Word());
        Keep("periodLength", current.PeriodLength, wanted.PeriodLength);
        Keep("timezone", current.Timezone, wanted.Timezone);
        Keep("start", Calendar.Of(current)?.StartOf(1).ToString("u"), Calendar.Of(wanted)?.StartOf(1).ToString("u"));
        if (wanted.Periods < Math.Min(period, current.Periods))
        {
            throw SatchelException.Conflict(
                "periods",
                $"periods cannot be {wanted.Periods}: the campaign is in period {period}. To stop it now, pause its arms.");
        }

        return wanted with
        {
            Arms = MergeArms(current, wanted),
            Windows = MergeBudgets(current, wanted),
            Features = MergeFeatures(current, wanted),
            Start = current.Start,
            Prior = current.Prior,
            Seed = current.Seed,
        };
    }

    private static void Keep(string field, object? current, object? wanted)
    {
        if (!Equals(current, wanted))
        {
            throw SatchelException.Conflict(
                field,
                $"{field} cannot change from {current ?? "unset"} to {wanted ?? "unset"} in a running campaign. {StartAnother}");
        }
    }

    private static Arm[] MergeArms(CampaignSpec current, CampaignSpec wanted)
    {
        var added = wanted.Arms.ToDictionary(arm => arm.Name);
        var kept = new List<Arm>();
        foreach (var arm in current.Arms)
        {
            if (!added.Remove(arm.Name, out var amended))
            {
                throw SatchelException.Conflict("arms", $"The arm '{arm.Name}' cannot be removed. Keep it, with paused: true.");
            }

            kept.Add(amended);
        }

        return [.. kept, .. wanted.Arms.Where(arm => added.ContainsKey(arm.Name))];
    }

    private static BudgetWindow[] MergeBudgets(CampaignSpec current, CampaignSpec wanted)
    {
        if (SpecRules.FirstUnknown(current.Budgets, wanted) is { } removed)
        {
            throw SatchelException.Conflict(
                "budgets", $"The resource '{removed}' cannot be removed. Keep it, with a budget too large to bind.");
        }

        int Place(BudgetWindow window) => current.Budgets.IndexOf(window.Resource) is >= 0 and var at ? at : int.MaxValue;
        return [.. wanted.Windows.OrderBy(Place)];
    }

    private static Feature[] MergeFeatures(CampaignSpec current, CampaignSpec wanted)
    {
        foreach (var feature in current.Features)
        {
            var amended = wanted.Features.FirstOrDefault(each => each.Name == feature.Name) ?? throw SatchelException.Conflict(
                "features", $"The feature '{feature.Name}' cannot be removed. Keep it, and leave it out of requests.");
            if (amended.Kind != feature.Kind)
            {
                throw SatchelException.Conflict(
                    $"features.{feature.Name}",
                    $"The feature '{feature.Name}' is a {feature.Kind.Word()}, and stays one. Add another under a new name.");
            }
        }

        return [.. current.Features.Union(wanted.Features)];
    }
}
