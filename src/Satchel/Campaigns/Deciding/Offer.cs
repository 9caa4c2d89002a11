namespace Satchel;

/// <summary>
/// The arms that the decision at hand may use: those that are not paused, not excluded, and fit in what is free.
/// </summary>
internal sealed class Offer(CampaignState state)
{
    private readonly HashSet<int> _excluded = [];
    private bool _allFit;
    private int _period;

    /// <summary>Starts a decision.</summary>
    public void Exclude(IReadOnlyCollection<string> names)
    {
        _excluded.Clear();
        if (names.Count == 0)
        {
            return;
        }

        foreach (string name in names)
        {
            if (name is null || !state.Terms.TryFindArm(name, out int arm))
            {
                throw SpecRules.UnknownArm("exclude", name ?? "null", state.Terms.Spec);
            }

            if (arm == Terms.None)
            {
                throw SatchelException.Invalid("exclude", $"The arm 'none' cannot be excluded.");
            }

            _excluded.Add(arm);
        }
    }

    /// <summary>Turns to the windows of the decision's period.</summary>
    public void TurnTo(int period) => (_period, _allFit) = (period, state.Options.Unguarded || state.Ledger.AllFit(period));

    /// <summary>Whether the arm is usable, leaving this caller's exclusions aside.</summary>
    public bool IsUsable(int arm) => !state.Terms.Arms[arm].Paused && (_allFit || state.Ledger.Fits(arm, _period));

    public bool Has(int arm) => !IsExcluded(arm) && IsUsable(arm);

    /// <summary>Why no arm is on offer, or null if one is.</summary>
    public NoneReason? Obstacle()
    {
        var reason = NoneReason.NoArm;
        for (int arm = 0; arm < state.Terms.Arms.Length; arm++)
        {
            if (Has(arm))
            {
                return null;
            }

            if (!state.Terms.Arms[arm].Paused && !IsExcluded(arm))
            {
                reason = NoneReason.NoBudget;
            }
        }

        return reason;
    }

    /// <summary>
    /// The mix that one request is drawn from. <c>none</c> keeps its share, and the rest goes to the plan's arms that are on
    /// offer in proportion, else to its best fallback on offer, else to <c>none</c>.
    /// </summary>
    public void Narrow(Plan plan, List<ArmShare> mix)
    {
        mix.Clear();
        double kept = 0, dropped = 0, idle = 0;
        foreach (var share in plan.Mix)
        {
            if (share.Arm == Terms.None)
            {
                idle = share.Share;
            }
            else if (Has(share.Arm))
            {
                mix.Add(share);
                kept += share.Share;
            }
            else
            {
                dropped += share.Share;
            }
        }

        for (int i = 0; dropped > 0 && i < mix.Count; i++)
        {
            mix[i] = mix[i] with { Share = Math.Min(1, mix[i].Share / kept * (1 - idle)) };
        }

        if (mix.Count == 0 && dropped > 0 && Array.FindIndex(plan.Fallbacks, Has) is >= 0 and var best)
        {
            mix.Add(new ArmShare(plan.Fallbacks[best], 1 - idle));
        }

        if (idle > 0 || mix.Count == 0)
        {
            mix.Add(new ArmShare(Terms.None, mix.Count == 0 ? 1 : idle));
        }
    }

    private bool IsExcluded(int arm) => _excluded.Count > 0 && _excluded.Contains(arm);
}
