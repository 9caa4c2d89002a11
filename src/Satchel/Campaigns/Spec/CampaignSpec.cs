using System.Text.Json.Serialization;
using NodaTime;
using Satchel.Forecasting;
using Satchel.Json;
using Satchel.Policies;

namespace Satchel;

/// <summary>
/// A campaign's terms: the keys of a campaign file, less the simulation. Immutable, and equal by value. Each value is checked as
/// it is set, and a campaign checks that they agree with each other.
/// </summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record CampaignSpec
{
    /// <summary>The value of <see cref="Periods"/> in a campaign with no end.</summary>
    public const int NoEnd = 1_000_000_000;

    private readonly Amounts _budgets = [];

    // The windows of the resources that refill.
    private readonly ValueList<BudgetWindow> _refilling = ValueList<BudgetWindow>.Empty;

    /// <summary>Creates a campaign's terms from the keys that have no default.</summary>
    public CampaignSpec(string name, int periods, Amounts budgets, IReadOnlyList<Arm> arms)
    {
        Name = name;
        Periods = periods;
        Budgets = budgets;
        Arms = arms;
    }

    /// <summary>Creates terms with budgets that refill. The campaign has no end unless <see cref="Periods"/> is set.</summary>
    public CampaignSpec(string name, IReadOnlyList<BudgetWindow> budgets, IReadOnlyList<Arm> arms)
        : this(name, NoEnd, [], arms) => Windows = budgets;

    /// <summary>Up to 128 characters with no slash, since it is part of a URL's path.</summary>
    public string Name { get; init => field = SpecRules.CampaignName(value); }

    /// <summary>The horizon, from 1 to 10 million periods. If every budget refills, it may be <see cref="NoEnd"/>.</summary>
    public int Periods { get; init => field = value == NoEnd ? value : Check.Between(value, 1, Limits.Periods, "periods"); }

    /// <summary>Whether the campaign has a last period.</summary>
    public bool HasEnd => Periods != NoEnd;

    /// <summary>
    /// How much there is of each resource, for up to 32 resources. It may be empty. For a resource that refills, it is the amount
    /// of the first of its <see cref="Windows"/>.
    /// </summary>
    public Amounts Budgets
    {
        get => _budgets;
        init => (_budgets, _refilling) = (SpecRules.Budgets(value), WindowRules.Under(value, _refilling));
    }

    /// <summary>Every budget in full, by resource, those that never refill included. Setting it replaces them all.</summary>
    public IReadOnlyList<BudgetWindow> Windows
    {
        get => ValueList<BudgetWindow>.Of(_budgets.SelectMany(budget =>
            _refilling.Where(window => window.Resource == budget.Resource).DefaultIfEmpty(new(budget.Resource, budget.Amount))));
        init => (_budgets, _refilling) =
            (SpecRules.Budgets(WindowRules.FirstAmounts(Check.NoNulls(value, "budgets"))), WindowRules.Refilling(value));
    }

    /// <summary>Whether demand may be turned away to save budget; it may by default.</summary>
    public ServeRule Serve { get; init => field = Check.Defined(value, "serve"); }

    /// <summary>From 1 to 10,000 arms, not counting <see cref="Arm.None"/>.</summary>
    public IReadOnlyList<Arm> Arms { get; init => field = SpecRules.Arms(value); }

    /// <summary>What one decision covers; a whole period by default.</summary>
    public DecideMode Decide { get; init => field = Check.Defined(value, "decide"); }

    /// <summary>
    /// What is known of each request, for up to 64 features. They need <see cref="DecideMode.PerRequest"/>, and the default
    /// policy or one of your own.
    /// </summary>
    public IReadOnlyList<Feature> Features { get; init => field = FeatureRules.Distinct(value); } = ValueList<Feature>.Empty;

    /// <summary>How long a period lasts. With <see cref="Start"/>, it ties periods to the clock.</summary>
    public PeriodLength? PeriodLength { get; init; }

    /// <summary>When period 1 begins: a wall-clock time in <see cref="Timezone"/>, or an instant if its kind is UTC.</summary>
    public DateTime? Start { get; init => field = CheckedTime(value, "start"); }

    /// <summary>An IANA time zone, such as <c>Europe/Berlin</c>; UTC by default.</summary>
    public string Timezone { get; init => field = value == "UTC" ? value : KnownZone(value); } = "UTC";

    /// <summary>What is known about demand beforehand.</summary>
    public DemandSpec Demand { get; init; } = new();

    /// <summary>Rows of a log to learn from before period 1. They spend no budget, and count at creation only.</summary>
    public IReadOnlyList<ArmOutcome> Prior
    {
        get;
        init => field = ValueList<ArmOutcome>.Of(value);
    } = ValueList<ArmOutcome>.Empty;

    /// <summary>The policy; <c>oa-ts</c> by default.</summary>
    public PolicySpec Policy { get; init; } = new(PolicyCatalog.Default);

    /// <summary>The forecaster: <c>auto</c> (the default), <c>mean</c> or <c>ar</c>.</summary>
    public string Forecast
    {
        get;
        init => field = Check.OneOf(value, ForecasterCatalog.Names, "forecast");
    } = ForecasterCatalog.Default;

    /// <summary>How the campaign waits for outcomes.</summary>
    public FeedbackSpec Feedback { get; init; } = new();

    /// <summary>The periods after which <c>oa-ts</c> gives an outcome half its weight. By default it never forgets.</summary>
    public double? HalfLife { get; init => field = Check.Positive(value, "halfLife"); }

    /// <summary>The arm that you would have used without Satchel. The status compares with it; no decision changes.</summary>
    public string? Baseline { get; init; }

    /// <summary>What <c>reward</c>, <c>demand</c> and each resource are counted in, such as <c>coats</c>, for people.</summary>
    public IReadOnlyDictionary<string, string> Units { get; init => field = UnitNames.Of(value); } = UnitNames.None;

    /// <summary>The seed of every random draw; 1 by default. It counts at creation only.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The store format that it needs: an older server must not skip a key that it does not know.</summary>
    internal int Format =>
        Refills || Serve == ServeRule.All || Features.Count > 0
        || Demand.HasOccasions
        || Baseline is not null || Units.Count > 0
        || Feedback is { MissingReward: not null } or { RewardTimeout: not null }
        || Arms.Any(arm => arm.MinReward < 0)
            ? 2 : 1;

    /// <summary>Whether any budget refills.</summary>
    internal bool Refills => _refilling.Count > 0;

    /// <summary>Refuses keys that contradict each other, such as an arm that uses a resource with no budget.</summary>
    internal CampaignSpec Checked() => SpecRules.Agreeing(this);

    internal static DateTime? CheckedTime(DateTime? time, string field) => time switch
    {
        { Year: < 1900 or > 3000 } => throw SatchelException.Invalid(
            field, $"{field} is {time:s}, but it must be in the years 1900 to 3000."),
        { Kind: DateTimeKind.Local } local => local.ToUniversalTime(),
        _ => time,
    };

    internal static string KnownZone(string zone)
    {
        var zones = DateTimeZoneProviders.Tzdb.Ids;
        return zones.FirstOrDefault(id => id.Equals(zone, StringComparison.OrdinalIgnoreCase))
            ?? Check.OneOf(zone, zones, "timezone");
    }
}
