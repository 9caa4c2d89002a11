using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Satchel.Json;

/// <summary>
/// Small helpers for the stored JSON. It is written by hand, not by reflection, because it is a format that must never drift and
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
        json.TryGetProperty(name, out var value) ? value : null;

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString()!;

    public static bool IsTrue(this JsonElement json, string name) => json.Find(name)?.GetBoolean() ?? false;

    public static T[] List<T>(this JsonElement json, string name, Func<JsonElement, T> read) =>
        json.Find(name) is { } list ? [.. list.EnumerateArray().Select(read)] : [];

    public static T? Choice<T>(this JsonElement json, string name)
        where T : struct, Enum => json.Find(name)?.GetString() is { } word ? Words.Parse<T>(word, name) : null;

    public static Amounts Amounts(this JsonElement json, string name) =>
        json.Find(name) is { } amounts ? [.. amounts.EnumerateObject().Select(each => (each.Name, each.Value.GetDecimal()))] : [];

    public static void WriteAmounts(this Utf8JsonWriter json, string name, Amounts amounts)
    {
        json.WriteStartObject(name);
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

    /// <summary>Writes a list, unless it is empty.</summary>
    public static void WriteList<T>(
        this Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
    {
        if (items.Count > 0)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                write(json, item);
            }

            json.WriteEndArray();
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
