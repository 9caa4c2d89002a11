namespace Satchel.Policies;

/// <summary>The built-in policies by name, with their options.</summary>
internal static class PolicyCatalog
{
    public const string Default = "oa-ts";

    private static readonly PolicyOption Delta = new("delta", "above 0 and below 1", value => value is > 0 and < 1);
    private static readonly PolicyOption Epsilon = new("epsilon", "at least 0 and below 1", value => value is >= 0 and < 1);
    private static readonly PolicyOption RewardWindow = Window("rewardWindow"), UseWindow = Window("useWindow");

    private static readonly Entry[] Entries =
    [
        new(Default, [], _ => new OaTs()),
        new("oa-ucb", [Delta], spec => new OaUcb(spec["delta"])),
        new("pdb", [Delta, Epsilon], spec => new Pdb(spec["delta"], spec["epsilon"])),
        new("ad-ucb", [Delta, Epsilon], spec => new AdUcb(spec["delta"], spec["epsilon"])),
        new("sw-ucb", [RewardWindow, UseWindow], spec => new SwUcb((int?)spec["rewardWindow"], (int?)spec["useWindow"])),
        new("ucb1", [], _ => new Ucb1()),
    ];

    public static IEnumerable<string> Names => Entries.Select(entry => entry.Name);

    public static IEnumerable<string> OptionsOf(string policy) => Find(policy).Options.Select(option => option.Name);

    public static IPolicy Create(PolicySpec spec) => Find(spec.Name).Create(spec);

    /// <summary>Refuses a published policy that would ignore the features or the windows, or has no way to know q̄.</summary>
    public static CampaignSpec CheckNeeds(CampaignSpec spec) => spec switch
    {
        { Policy.Name: Default } => spec,
        { Features.Count: > 0 } => throw SatchelException.Invalid(
            "policy", $"{spec.Policy.Name} cannot use features. Use {Default}, or leave the features out."),
        { Refills: true, Policy.Name: not "ucb1" } => throw SatchelException.Invalid(
            "policy", $"{spec.Policy.Name} plans for a whole campaign, and cannot pace a budget that refills. Use {Default}."),
        { Policy.Name: not ("oa-ucb" or "ucb1") } when spec.Arms.Any(arm => arm.MinReward < 0) => throw SatchelException.Invalid(
            "policy", $"{spec.Policy.Name} assumes that no reward is negative. Use {Default}, or leave the arms' min out."),
        { Decide: not DecideMode.PerRequest } when spec.Demand.Ceiling(spec.Periods) is null => throw SatchelException.Invalid(
            "policy", $"{spec.Policy.Name} needs the most demand in one period. Set demand.max, or give a demand.history."),
        _ => spec,
    };

    public static void CheckOption(string policy, string name, double value)
    {
        string field = $"policy.{name}";
        if (Array.Find(Find(policy).Options, each => each.Name == name) is not { } option)
        {
            string hint = Spelling.Hint(name, OptionsOf(policy));
            throw SatchelException.Invalid(field, $"{policy} has no option '{Check.Printable(name)}'. {hint}");
        }

        if (!option.Accepts(value))
        {
            throw SatchelException.Invalid(field, $"{field} is {value}, but it must be {option.Range}.");
        }
    }

    private static Entry Find(string policy) => Entries.First(entry => entry.Name == policy);

    /// <summary>Every sample in a window is kept, so the limit bounds memory.</summary>
    private static PolicyOption Window(string name) =>
        new(name, $"a whole number from 1 to {Limits.Periods}", value => value is >= 1 and <= Limits.Periods && value % 1 == 0);

    private sealed record PolicyOption(string Name, string Range, Func<double, bool> Accepts);

    private sealed record Entry(string Name, PolicyOption[] Options, Func<PolicySpec, IPolicy> Create);
}
