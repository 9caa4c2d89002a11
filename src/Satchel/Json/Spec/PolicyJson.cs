using System.Text.Json;
using Satchel.Documents;
using Satchel.Policies;

namespace Satchel.Json;

/// <summary>A campaign's <c>policy</c>: a name, or a map of the name and the options.</summary>
internal static class PolicyJson
{
    public static readonly string[] Keys = ["name", .. PolicyCatalog.Names.SelectMany(PolicyCatalog.OptionsOf).Distinct()];

    public static void Write(Utf8JsonWriter json, PolicySpec policy)
    {
        json.WriteStartObject();
        json.WriteString("name", policy.Name);
        foreach (var (option, value) in policy.Options)
        {
            json.WriteNumber(option, value);
        }

        json.WriteEndObject();
    }

    public static PolicySpec Read(Value policy)
    {
        if (!policy.IsMap)
        {
            return new PolicySpec(policy.Choice(PolicyCatalog.Names));
        }

        var keys = policy.Section(Keys);
        var given = Keys.Where(key => key != "name" && keys[key] is not null).Select(key => (key, keys[key]!.Real()));
        return new PolicySpec(keys.Required("name").Choice(PolicyCatalog.Names), given);
    }
}
