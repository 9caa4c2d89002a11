using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>One key of a campaign file: its name, and how it is written from and read into a <typeparamref name="T"/>.</summary>
/// <param name="Name">As files spell it.</param>
/// <param name="Write">Writes the key under the given name, or nothing if it is unset.</param>
/// <param name="Read">Adds the key's value to what is read so far. Null for a key that is read elsewhere.</param>
internal sealed record Key<T>(string Name, Action<Utf8JsonWriter, string, T> Write, Func<T, Value, Reading, T>? Read = null)
{
    /// <summary>Whether it may name a table. Those are read last, since they are slow and go by the campaign's periods.</summary>
    public bool NamesTable { get; init; }
}

/// <summary>What a key may need beside its own value.</summary>
/// <param name="Spec">The campaign as far as it is read. Null for a part that stands alone.</param>
/// <param name="Sources">The way to the files that it names.</param>
internal readonly record struct Reading(CampaignSpec? Spec, SpecSources Sources);

internal static class Key
{
    public static string[] Names<T>(this Key<T>[] keys) => Array.ConvertAll(keys, key => key.Name);

    public static void Write<T>(this Key<T>[] keys, Utf8JsonWriter json, T part)
    {
        json.WriteStartObject();
        foreach (var key in keys)
        {
            key.Write(json, key.Name, part);
        }

        json.WriteEndObject();
    }

    /// <summary>Reads the keys that are given into a part that has the defaults.</summary>
    public static T Read<T>(this Key<T>[] keys, Section given, T part, Reading reading)
    {
        foreach (var key in keys.OrderBy(key => key.NamesTable))
        {
            if (key.Read is { } read && given[key.Name] is { } value)
            {
                part = read(part, value, reading with { Spec = part as CampaignSpec ?? reading.Spec });
            }
        }

        return part;
    }
}
