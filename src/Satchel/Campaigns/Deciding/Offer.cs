namespace Satchel;

/// <summary>
/// The arms that the decision at hand may use: those that are not paused, not excluded, and fit in what is free.
/// </summary>
internal sealed class Offer(CampaignState state)
{
    private readonly HashSet<int> _excluded = [];

    // By arm and resource, the most that this request uses, for the arms of which it says so.
    private readonly Dictionary<int, decimal[]> _ownMax = [];
    private bool _allFit;
    private int _period;

    /// <summary>Whether an arm fits only because this request is small, so that a plan for many has left it out.</summary>
    public bool IsWidened =>
        !_allFit && _ownMax.Count > 0 && _ownMax.Keys.Any(arm => Has(arm) && !state.Ledger.Fits(arm, _period));

    /// <summary>Takes a request's own <c>max</c>.</summary>
    public void Limit(IReadOnlyDictionary<string, Amounts> max)
    {
        _ownMax.Clear();
        if (max.Count == 0)
        {
            return;
        }

        var terms = state.Terms;
        if (!terms.PerRequest)
        {
            throw SatchelException.Invalid("max", $"max is for one request, but this campaign decides whole periods.");
        }

        foreach (var (name, most) in max)
        {
            string field = $"max.{Check.Printable(name)}";
            if (!terms.TryFindArm(name, out int arm) || arm == Terms.None)
            {
                throw SpecRules.UnknownArm(field, name, terms.Spec);
            }

            _ownMax[arm] = SpecRules.FirstUnknown(most, terms.Spec) is { } unknown
                ? throw SpecRules.UnknownResource(field, unknown, terms.Spec)
                : [.. terms.Resources.Select((each, i) => most.IndexOf(each) < 0 ? terms.MaxUse[arm][i] : most[each])];
        }
    }

    /// <summary>The most that this request may use on an arm.</summary>
    public Amounts AllowanceOn(int arm) => _ownMax.Count > 0 && _ownMax.TryGetValue(arm, out decimal[]? own)
        ? new([.. state.Terms.Resources.Zip(own).Where((each, i) => each.Second > 0 || state.Terms.MaxUse[arm][i] > 0)])
        : state.Terms.UnitAllowance[arm];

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
    public bool IsUsable(int arm) =>
        !state.Terms.Arms[arm].Paused && (_allFit || state.Ledger.Fits(arm, _period) || FitsOwn(arm) == true);

    public bool Has(int arm) => !IsExcluded(arm) && FitsOwn(arm) != false && IsUsable(arm);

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

    /// <summary>Null if the request has no max of its own on the arm.</summary>
    private bool? FitsOwn(int arm) =>
        _ownMax.Count > 0 && _ownMax.TryGetValue(arm, out decimal[]? own) ? state.Ledger.Covers(own, _period) : null;

    private bool IsExcluded(int arm) => _excluded.Count > 0 && _excluded.Contains(arm);
}
