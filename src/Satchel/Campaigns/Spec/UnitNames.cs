using System.Collections.ObjectModel;

namespace Satchel;

/// <summary>What a campaign's reward, demand and resources are counted in. Equal by value, as a spec is.</summary>
internal sealed class UnitNames : ReadOnlyDictionary<string, string>
{
    public const string Reward = "reward", Demand = "demand";

    private const int Longest = 32;

    private UnitNames(IDictionary<string, string> units)
        : base(units)
    {
    }

    public static UnitNames None { get; } = new(new Dictionary<string, string>());

    public static UnitNames Of(IEnumerable<KeyValuePair<string, string>> units) =>
        units as UnitNames ?? new(units.ToDictionary(unit => unit.Key, unit => Checked(unit.Value, $"units.{unit.Key}")));

    /// <summary>Refuses a unit of something that the campaign does not count.</summary>
    public static void CheckCounted(CampaignSpec spec)
    {
        string[] counted = [Reward, Demand, .. spec.Budgets.Select(budget => budget.Resource)];
        if (spec.Units.Keys.FirstOrDefault(key => !counted.Contains(key)) is { } unknown)
        {
            string name = Check.Printable(unknown), hint = Spelling.Hint(unknown, counted);
            throw SatchelException.Invalid(
                $"units.{name}", $"units names '{name}', which is neither reward, demand nor a resource. {hint}");
        }
    }

    public override bool Equals(object? obj) => obj is UnitNames other && Count == other.Count && this.All(other.Contains);

    public override int GetHashCode() => Count;

    private static string Checked(string unit, string field) => Check.Name(unit, field).Trim() is { Length: <= Longest } word
        ? word
        : throw SatchelException.Invalid(field, $"{field} is longer than {Longest} characters. Give a word, such as coats.");
}
