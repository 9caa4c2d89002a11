using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>The <c>units</c> of a campaign and of its status.</summary>
internal static class UnitsJson
{
    public static void Write(Utf8JsonWriter json, string key, IReadOnlyDictionary<string, string> units)
    {
        if (units.Count > 0)
        {
            json.WriteMap(key, units, (map, unit) => map.WriteStringValue(unit));
        }
    }

    public static UnitNames Read(Value map) => UnitNames.Of(
        from entry in map.Entries("{ reward: euros, stock: coats }")
        select KeyValuePair.Create(entry.Key, entry.Value.Text("a word such as coats")));

    public static UnitNames OfStatus(JsonElement status) =>
        status.Find("units") is null ? UnitNames.None : UnitNames.Of(status.Map("units", unit => unit.GetString()!));
}
