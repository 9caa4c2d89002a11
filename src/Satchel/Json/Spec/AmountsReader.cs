using Satchel.Documents;

namespace Satchel.Json;

/// <summary>Reads maps of a reward and resources, such as an arm's <c>max</c>, against a campaign's budgets.</summary>
internal sealed class AmountsReader(Amounts budgets)
{
    private const string Reward = "reward";

    private readonly string[] _keys = [Reward, .. budgets.Select(budget => budget.Resource)];

    public (decimal? Reward, Amounts Use) Read(Value map)
    {
        var keys = KeysOf(map);
        return (keys.Has(Reward) ? keys.Required(Reward).Amount() : null, Use(keys));
    }

    /// <summary>Means are not amounts: they are never rounded to 12 places.</summary>
    public Dictionary<string, double> ReadMeans(Value map)
    {
        var keys = KeysOf(map);
        return _keys.Where(keys.Has).ToDictionary(key => key, key => keys.Required(key).Real());
    }

    /// <summary>The resources among a map's keys, spelt as the budgets spell them.</summary>
    public Amounts Use(Section keys) => [.. _keys.Skip(1).Where(keys.Has).Select(key => (key, keys.Required(key).Amount()))];

    private Section KeysOf(Value map)
    {
        foreach (var (key, value) in map.Entries("{ reward: 19, stock: 1 }"))
        {
            if (Names.Match(key, _keys) is null && !value.IsNull)
            {
                throw SatchelException.Invalid(
                    value.Field, $"The resource '{Document.Quote(key)}' has no budget. {Spelling.Hint(key, _keys)}");
            }
        }

        return map.Section(_keys);
    }
}
