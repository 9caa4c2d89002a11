using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>A change to some of a running campaign's terms. For any other, apply the whole spec.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record AmendRequest
{
    /// <summary>New amounts for some of the budgets.</summary>
    public Amounts Budgets { get; init => field = value ?? []; } = [];

    /// <summary>Arms to take out of use.</summary>
    public IReadOnlyList<string> Pause { get; init => field = Arms(value); } = ValueList<string>.Empty;

    /// <summary>Arms to put back in use.</summary>
    public IReadOnlyList<string> Resume { get; init => field = Arms(value); } = ValueList<string>.Empty;

    internal CampaignSpec AppliedTo(CampaignSpec spec)
    {
        var budgets = spec.Budgets.ToDictionary(budget => budget.Resource, budget => budget.Amount);
        foreach (var (resource, amount) in Budgets)
        {
            budgets[Check.OneOf(resource, budgets.Keys, "budgets")] = amount;
        }

        var arms = spec.Arms.Select(arm => arm.Name).ToHashSet();
        var paused = Pause.Select(arm => Check.OneOf(arm, arms, "pause")).ToHashSet();
        var resumed = Resume.Select(arm => Check.OneOf(arm, arms, "resume")).ToHashSet();
        if (paused.FirstOrDefault(resumed.Contains) is { } both)
        {
            throw SatchelException.Invalid("resume", $"The arm '{both}' is in both pause and resume. Keep one.");
        }

        bool IsPaused(Arm arm) => paused.Contains(arm.Name) || (arm.Paused && !resumed.Contains(arm.Name));
        return spec with
        {
            Budgets = [.. spec.Budgets.Select(budget => (budget.Resource, budgets[budget.Resource]))],
            Arms = [.. spec.Arms.Select(arm => arm with { Paused = IsPaused(arm) })],
        };
    }

    private static ValueList<string> Arms(IReadOnlyList<string>? names) =>
        ValueList<string>.Of(Check.NoNulls(names ?? [], "arms"));
}
