namespace Satchel;

/// <summary>
/// A checked spec, laid out for quick use. Arms, resources and features go by index, which no amendment changes. An
/// <em>entry</em> is the reward (0) or a resource (its index plus 1).
/// </summary>
internal sealed class Terms
{
    /// <summary>The index that stands for the arm <c>none</c>.</summary>
    public const int None = -1;

    /// <summary>With no end, the future is taken to be this many of the longest windows, and at least so many days.</summary>
    private const int WindowsInSight = 6, DaysInSight = 180;

    private readonly Dictionary<string, int> _arms, _features;
    private readonly int _sight;

    public Terms(CampaignSpec spec)
    {
        Spec = spec;
        Calendar = Calendar.Of(spec);
        Arms = [.. spec.Arms];
        Resources = [.. spec.Budgets.Select(budget => budget.Resource)];
        Features = [.. spec.Features];
        _features = Features.Index().ToDictionary(feature => feature.Item.Name, feature => feature.Index);
        _arms = Arms.Index().ToDictionary(arm => arm.Item.Name, arm => arm.Index);
        _arms[Arm.None] = None;
        MaxUse = [.. Arms.Select(arm => Resources.Select(resource => arm.MaxUse[resource]).ToArray())];
        Max = [.. Arms.Select((arm, a) => MaxUse[a].Prepend(arm.MaxReward).Select(max => (double)max).ToArray())];
        Min = [.. Arms.Select(arm => (double)arm.MinReward)];
        Range = [.. Max.Select((max, arm) => Min[arm] < 0 ? [max[0] - Min[arm], .. max[1..]] : max)];
        UnitAllowance = [.. MaxUse.Select(use => new Amounts([.. Resources.Zip(use).Where(each => each.Second > 0)]))];
        LargestUse = [.. Resources.Select((_, i) => MaxUse.Max(use => use[i]))];
        Budgets = [.. spec.Budgets.Select(budget => (double)budget.Amount)];
        Caps = Cap.Of(spec);
        Refills = spec.Refills;
        _sight = spec.HasEnd ? 0 : Sight(spec, Caps.SelectMany(own => own).Max(cap => cap.Schedule.UsualSize));
    }

    public CampaignSpec Spec { get; }

    public Calendar? Calendar { get; }

    public Arm[] Arms { get; }

    public string[] Resources { get; }

    public Feature[] Features { get; }

    /// <summary>By resource, the amount of its first budget.</summary>
    public double[] Budgets { get; }

    /// <summary>By resource, its budgets.</summary>
    public Cap[][] Caps { get; }

    /// <summary>Whether any budget refills.</summary>
    public bool Refills { get; }

    /// <summary>By arm and entry, the most that one unit earns or uses.</summary>
    public double[][] Max { get; }

    /// <summary>By arm, the least that one unit earns: 0 or below.</summary>
    public double[] Min { get; }

    /// <summary>
    /// By arm and entry, how far the max is above the least. Learning measures a reward from its arm's min, so that nothing that
    /// it sees is negative; where it speaks of a max, it means this.
    /// </summary>
    public double[][] Range { get; }

    /// <summary>By arm and resource, the exact most that one unit uses.</summary>
    public decimal[][] MaxUse { get; }

    /// <summary>By arm, its max of each resource that it uses.</summary>
    public Amounts[] UnitAllowance { get; }

    /// <summary>By resource, the largest max of any arm.</summary>
    public decimal[] LargestUse { get; }

    public int Entries => Resources.Length + 1;

    public bool PerRequest => Spec.Decide == DecideMode.PerRequest;

    public MissingOutcome Missing => Spec.Feedback.Missing ?? (PerRequest ? MissingOutcome.Zero : MissingOutcome.Spent);

    /// <summary>Whether callers are expected to leave most decisions unreported.</summary>
    public bool ExpiryIsRoutine => PerRequest && Missing == MissingOutcome.Zero;

    /// <summary>The least that one unit earns or uses.</summary>
    public double Least(int arm, int entry) => entry == 0 ? Min[arm] : 0;

    public int IndexOfArm(string name) => _arms[name];

    public string NameOf(int arm) => arm == None ? Arm.None : Arms[arm].Name;

    public bool TryFindArm(string name, out int index) => _arms.TryGetValue(name, out index);

    public int IndexOfResource(string name) => Spec.Budgets.IndexOf(name);

    /// <summary>Where a feature stands, or -1.</summary>
    public int IndexOfFeature(string name) => _features.GetValueOrDefault(name, -1);

    /// <summary>An outcome arm by arm, with the defaults of the way that the campaign decides.</summary>
    public OutcomeParts PartsOf(Decision decision, Outcome outcome) => new(decision, outcome, PerRequest);

    public bool InHorizon(int period) => period >= 1 && period <= Spec.Periods;

    /// <summary>The last period of the demand to come, as seen from a period. With no end, it keeps a long way ahead.</summary>
    public int LastInSight(int period) => Spec.HasEnd ? Spec.Periods : period + _sight;

    /// <summary>Where totals stop: the last period or, with no end, that of the longest current window.</summary>
    public int HorizonAt(int period) => Spec.HasEnd
        ? Spec.Periods
        : Caps.SelectMany(own => own).Max(cap => cap.Schedule.LastOf(cap.Schedule.WindowOf(Math.Max(1, period))));

    /// <summary>The clock's period: 0 before the start, and null without a clock.</summary>
    public int? PeriodAt(DateTimeOffset time) =>
        Calendar is null ? null : (int)Math.Clamp(Calendar.PeriodAt(time), 0, int.MaxValue - 1);

    /// <summary>When a decision that is made now expires, or null for never.</summary>
    public DateTimeOffset? ExpiryOf(int period, DateTimeOffset now) => WaitFrom(period, now)
        + (Spec.Feedback.Timeout ?? (PerRequest ? TimeSpan.FromMinutes(30) : ThreePeriodsAfter(period)));

    /// <summary>When its reward is missing if it has not come, or null for never.</summary>
    public DateTimeOffset? RewardDueOf(int period, DateTimeOffset now) => Spec.Feedback switch
    {
        { RewardTimeout: { } timeout } => WaitFrom(period, now) + timeout,
        { MissingReward: not MissingReward.Zero } => null,
        _ => WaitFrom(period, now)
            + (!PerRequest && ThreePeriodsAfter(period) is { Days: > 0 } three ? three : TimeSpan.FromDays(1)),
    };

    /// <summary>A period that is decided after its end still gets the whole timeout.</summary>
    private DateTimeOffset WaitFrom(int period, DateTimeOffset now) =>
        !PerRequest && Calendar?.StartOf(period + 1) is { } end && end > now ? end : now;

    private TimeSpan? ThreePeriodsAfter(int period) => Calendar?.StartOf(period + 4) - Calendar?.StartOf(period + 1);

    private static int Sight(CampaignSpec spec, long longest)
    {
        double days = spec.PeriodLength is { } length ? DaysInSight / length.Duration.TotalDays : DaysInSight * longest;
        return (int)Math.Min(Limits.Periods, Math.Max(WindowsInSight * longest, days));
    }
}
