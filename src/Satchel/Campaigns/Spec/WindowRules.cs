namespace Satchel;

/// <summary>Which windows a campaign's budgets may have.</summary>
internal static class WindowRules
{
    public const int MostOfResource = 8;

    /// <summary>By resource, the amount of its first window.</summary>
    public static Amounts FirstAmounts(IEnumerable<BudgetWindow> windows) =>
        [.. windows.DistinctBy(window => window.Resource).Select(window => (window.Resource, window.Amount))];

    /// <summary>The windows of the resources that refill, in an order that does not depend on the resources' own.</summary>
    public static ValueList<BudgetWindow> Refilling(IEnumerable<BudgetWindow> windows) => ValueList<BudgetWindow>.Of(
        windows.GroupBy(window => window.Resource).OrderBy(own => own.Key, StringComparer.Ordinal)
            .Select(own => CheckDistinct([.. own])).Where(own => own is not [{ Every: null }]).SelectMany(own => own));

    /// <summary>The same windows under new budgets, which set each resource's first amount and drop those left out.</summary>
    public static ValueList<BudgetWindow> Under(Amounts budgets, IEnumerable<BudgetWindow> refilling) =>
        ValueList<BudgetWindow>.Of(refilling
            .Where(window => budgets.IndexOf(window.Resource) >= 0)
            .GroupBy(window => window.Resource)
            .SelectMany(own => own.Skip(1).Prepend(own.First() with { Amount = budgets[own.Key] })));

    /// <summary>Refuses a window that is not whole periods, and a fixed budget in a campaign with no end.</summary>
    public static CampaignSpec Agreeing(CampaignSpec spec)
    {
        foreach (var window in spec.Windows)
        {
            Schedule.Of(window, spec);
            if (window.Every is null && !spec.HasEnd)
            {
                throw SatchelException.Invalid(
                    "periods",
                    $"The key 'periods' is missing. It is needed unless every budget refills, and {window.Field} does not.");
            }
        }

        return spec.HasEnd || spec.Refills ? spec : throw SatchelException.Invalid(
            "periods", $"The key 'periods' is missing. Only a campaign with budgets that refill may leave it out.");
    }

    private static BudgetWindow[] CheckDistinct(BudgetWindow[] own)
    {
        string field = own[0].Field;
        if (own.Length > MostOfResource)
        {
            throw SatchelException.Invalid(field, $"{field} has {own.Length} windows, but the limit is {MostOfResource}.");
        }

        if (own.Any(window => window is { Carry: true, Every: null }))
        {
            throw SatchelException.Invalid(field, $"{field} has carry, but no next window to carry to. Give it an every.");
        }

        return own.GroupBy(window => window.Every).FirstOrDefault(alike => alike.Count() > 1) is { } twice
            ? throw SatchelException.Invalid(
                field,
                $"{field} has two amounts for {(twice.Key is null ? "the whole campaign" : $"every {twice.Key}")}. Keep one.")
            : own;
    }
}
