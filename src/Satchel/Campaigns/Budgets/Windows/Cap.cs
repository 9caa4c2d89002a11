namespace Satchel;

/// <summary>One of a resource's budgets, laid out over the campaign's periods.</summary>
/// <param name="Resource">Its index in <see cref="Terms"/>.</param>
/// <param name="Window">The budget as the spec has it.</param>
/// <param name="Schedule">Its windows.</param>
internal sealed record Cap(int Resource, BudgetWindow Window, Schedule Schedule)
{
    /// <summary>By resource, in the spec's order.</summary>
    public static Cap[][] Of(CampaignSpec spec) =>
    [
        .. spec.Windows.GroupBy(window => window.Resource)
            .Select((own, resource) => own.Select(window => new Cap(resource, window, Schedule.Of(window, spec))).ToArray()),
    ];

    /// <summary>What the windows of the periods from 1 to <paramref name="last"/> may use in all.</summary>
    public decimal UpTo(int last) => Window.Amount * (Schedule.WindowOf(last) + 1);
}
