using System.Text.Json.Serialization;
using Satchel.Json;
using Satchel.Policies;

namespace Satchel;

/// <summary>A built-in policy and its options.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record PolicySpec
{
    private readonly ValueList<(string Option, double Value)> _options;

    /// <summary>Names a policy, such as <c>new("oa-ts")</c> or <c>new("oa-ucb", ("delta", 0.01))</c>.</summary>
    /// <exception cref="SatchelException">The policy or an option is unknown, or a value is out of range.</exception>
    public PolicySpec(string name, params IEnumerable<(string Option, double Value)> options)
    {
        Name = Check.OneOf(name, PolicyCatalog.Names, "policy");
        _options = ValueList<(string, double)>.Of(options.OrderBy(option => option.Option, StringComparer.Ordinal));
        foreach (var (option, value) in _options)
        {
            PolicyCatalog.CheckOption(name, option, value);
            if (_options.Count(each => each.Option == option) > 1)
            {
                throw SatchelException.Invalid($"policy.{option}", $"The option '{option}' is given twice.");
            }
        }
    }

    /// <summary>One of <c>oa-ts</c>, <c>oa-ucb</c>, <c>pdb</c>, <c>ad-ucb</c>, <c>sw-ucb</c> and <c>ucb1</c>.</summary>
    public string Name { get; }

    /// <summary>The options that were set, by name.</summary>
    public IReadOnlyList<(string Option, double Value)> Options => _options;

    internal double? this[string option] =>
        _options.Where(each => each.Option == option).Select(each => (double?)each.Value).LastOrDefault();
}
