using System.Buffers;
using System.Collections.ObjectModel;
using System.Text;
using System.Text.Json;

namespace Satchel.Json;

/// <summary>
/// Small helpers for Satchel's JSON. It is written by hand, not by reflection, because it is a format that must never drift and
/// because a command's start-up should not pay for a serialiser.
/// </summary>
internal static class JsonText
{
    public static string Of<T>(T value, Action<Utf8JsonWriter, T> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            write(json, value);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static T Parse<T>(string text, Func<JsonElement, T> read)
    {
        using var document = JsonDocument.Parse(text);
        return read(document.RootElement);
    }

    public static JsonElement? Find(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static string Text(this JsonElement json, string name) =>
        json.GetProperty(name).GetString() ?? throw new InvalidOperationException($"{name} is null.");

    public static double Real(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static ReadOnlyDictionary<string, T> Map<T>(this JsonElement json, string name, Func<JsonElement, T> read) =>
        json.GetProperty(name).EnumerateObject().ToDictionary(each => each.Name, each => read(each.Value)).AsReadOnly();

    public static bool IsTrue(this JsonElement json, string name) => json.Find(name)?.GetBoolean() ?? false;

    public static T[] List<T>(this JsonElement json, string name, Func<JsonElement, T> read) =>
        json.Find(name) is { } list ? [.. list.EnumerateArray().Select(read)] : [];

    public static T? Choice<T>(this JsonElement json, string name)
        where T : struct, Enum => json.Find(name)?.GetString() is { } word ? Words.Parse<T>(word, name) : null;

    public static Amounts Amounts(this JsonElement json, string name) =>
        json.Find(name) is { } amounts ? [.. amounts.EnumerateObject().Select(each => (each.Name, each.Value.GetDecimal()))] : [];

    /// <summary>Begins a field, whose value comes next.</summary>
    public static Utf8JsonWriter Named(this Utf8JsonWriter json, string name)
    {
        json.WritePropertyName(name);
        return json;
    }

    public static void WriteAmounts(this Utf8JsonWriter json, string name, Amounts amounts) => Write(json.Named(name), amounts);

    public static void Write(Utf8JsonWriter json, Amounts amounts)
    {
        json.WriteStartObject();
        json.WriteEach(amounts);
        json.WriteEndObject();
    }

    public static void WriteEach(this Utf8JsonWriter json, Amounts amounts)
    {
        foreach (var (resource, amount) in amounts.Items)
        {
            json.WriteNumber(resource, amount);
        }
    }

    /// <summary>A writer of lists, from the writer of an item.</summary>
    public static Action<Utf8JsonWriter, IEnumerable<T>> ListOf<T>(Action<Utf8JsonWriter, T> write) => (json, items) =>
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(json, item);
        }

        json.WriteEndArray();
    };

    /// <summary>Writes a list, unless it is empty.</summary>
    public static void WriteList<T>(
        this Utf8JsonWriter json, string name, IReadOnlyCollection<T> items, Action<Utf8JsonWriter, T> write)
    {
        if (items.Count > 0)
        {
            json.WriteArray(name, items, write);
        }
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(json, item);
        }

        json.WriteEndArray();
    }

    public static void WriteMap<T>(
        this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, T>> entries, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in entries)
        {
            write(json.Named(key), value);
        }

        json.WriteEndObject();
    }

    /// <summary>A wall-clock time has no suffix, and an instant ends in Z.</summary>
    public static void WriteTime(this Utf8JsonWriter json, string name, DateTime? time)
    {
        if (time is { } known)
        {
            json.WriteString(name, known);
        }
    }

    public static void WriteIfTrue(this Utf8JsonWriter json, string name, bool value)
    {
        if (value)
        {
            json.WriteBoolean(name, true);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    /// <summary>Writes an instant in UTC, with a Z.</summary>
    public static void WriteIfSet(this Utf8JsonWriter json, string name, DateTimeOffset? value)
    {
        if (value is { } time)
        {
            json.WriteString(name, time.UtcDateTime);
        }
    }
}
