namespace Satchel.Policies;

/// <summary>The built-in policies by name, with their options.</summary>
internal static class PolicyCatalog
{
    public const string Default = "oa-ts";

    private static readonly PolicyOption Delta = new("delta", "above 0 and below 1", value => value is > 0 and < 1);
    private static readonly PolicyOption Epsilon = new("epsilon", "at least 0 and below 1", value => value is >= 0 and < 1);
    private static readonly PolicyOption RewardWindow = new("rewardWindow", "a whole number from 1", IsWindow);
    private static readonly PolicyOption UseWindow = new("useWindow", "a whole number from 1", IsWindow);

    private static readonly Entry[] Entries =
    [
        new(Default, []),
        new("oa-ucb", [Delta]),
        new("pdb", [Delta, Epsilon]),
        new("ad-ucb", [Delta, Epsilon]),
        new("sw-ucb", [RewardWindow, UseWindow]),
        new("ucb1", []),
    ];

    public static IEnumerable<string> Names => Entries.Select(entry => entry.Name);

    public static IEnumerable<string> OptionsOf(string policy) => Find(policy).Options.Select(option => option.Name);

    public static void CheckOption(string policy, string name, double value)
    {
        string field = $"policy.{name}";
        var option = Array.Find(Find(policy).Options, each => each.Name == name)
            ?? throw SatchelException.Invalid(field, $"{policy} has no option '{name}'. {Spelling.Hint(name, OptionsOf(policy))}");
        if (!option.Accepts(value))
        {
            throw SatchelException.Invalid(field, $"{field} is {value}, but it must be {option.Range}.");
        }
    }

    private static Entry Find(string policy) => Entries.First(entry => entry.Name == policy);

    private static bool IsWindow(double value) => value is >= 1 and <= int.MaxValue && double.IsInteger(value);

    private sealed record PolicyOption(string Name, string Range, Func<double, bool> Accepts);

    private sealed record Entry(string Name, PolicyOption[] Options);
}
