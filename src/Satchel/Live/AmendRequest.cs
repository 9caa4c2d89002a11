using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>A change to some of a running campaign's terms. For any other, apply the whole spec.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record AmendRequest
{
    /// <summary>New amounts for some of the resources that have one budget each.</summary>
    public Amounts Budgets { get; init => field = value ?? []; } = [];

    /// <summary>
    /// Budgets that take the place of those of the same resource and length, or are added. The others stay, and so does a
    /// <see cref="BudgetWindow.Carry"/> that is not set.
    /// </summary>
    public IReadOnlyList<BudgetWindow> Windows
    {
        get;
        init => field = ValueList<BudgetWindow>.Of(Check.NoNulls(value ?? [], "windows"));
    } = ValueList<BudgetWindow>.Empty;

    /// <summary>Arms to take out of use.</summary>
    public IReadOnlyList<string> Pause { get; init => field = Arms(value); } = ValueList<string>.Empty;

    /// <summary>Arms to put back in use.</summary>
    public IReadOnlyList<string> Resume { get; init => field = Arms(value); } = ValueList<string>.Empty;

    internal CampaignSpec AppliedTo(CampaignSpec spec)
    {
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
            Windows = WindowsOf(spec),
            Arms = [.. spec.Arms.Select(arm => arm with { Paused = IsPaused(arm) })],
        };
    }

    private List<BudgetWindow> WindowsOf(CampaignSpec spec)
    {
        List<BudgetWindow> windows = [.. spec.Windows];
        string[] resources = [.. spec.Budgets.Select(budget => budget.Resource)];
        foreach (var (resource, amount) in Budgets)
        {
            Check.OneOf(resource, resources, "budgets");
            var own = windows.FindAll(window => window.Resource == resource);
            windows[windows.IndexOf(own[0])] = own is [var sole] ? sole with { Amount = amount } : throw SatchelException.Invalid(
                own[0].Field, $"{own[0].Field} has {own.Count} windows. Say which to change, under windows.");
        }

        foreach (var window in Windows)
        {
            Check.OneOf(window.Resource, resources, "windows");
            int index = windows.FindIndex(each => each.Resource == window.Resource && each.Every == window.Every);
            if (index < 0)
            {
                windows.Add(window);
            }
            else
            {
                windows[index] = window with { Carry = window.GivenCarry ?? windows[index].Carry };
            }
        }

        return windows;
    }

    private static ValueList<string> Arms(IReadOnlyList<string>? names) =>
        ValueList<string>.Of(Check.NoNulls(names ?? [], "arms"));
}
