using System.Text.Json;
using System.Text.Unicode;

namespace Satchel.Server.Bodies;

/// <summary>Parses JSON that a caller wrote. Text that is not JSON is refused with a <see cref="JsonException"/> as its cause.</summary>
internal static class JsonBody
{
    public const int Depth = 16;

    private static readonly JsonDocumentOptions Options = new() { MaxDepth = Depth };
    private static readonly JsonElement NoFields = JsonElement.Parse("{}");

    /// <summary>An empty text reads as <c>{}</c>, so that a request with nothing to say needs no body.</summary>
    public static T Read<T>(ReadOnlyMemory<byte> utf8, Func<Field, T> read)
    {
        utf8 = utf8.Span.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8;
        if (utf8.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            return read(new Field(NoFields));
        }

        using var document = Parse(utf8);
        return read(new Field(document.RootElement));
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            return Utf8.IsValid(utf8.Span) ? JsonDocument.Parse(utf8, Options) : throw new JsonException("It is not in UTF-8.");
        }
        catch (JsonException fault)
        {
            throw Explain(utf8.Span, fault);
        }
    }

    /// <summary>Reads up to the fault again, to learn which field it is in.</summary>
    private static SatchelException Explain(ReadOnlySpan<byte> utf8, JsonException fault)
    {
        var reader = new Utf8JsonReader(utf8, new JsonReaderOptions { MaxDepth = Depth + 1 });
        string? field = null;
        try
        {
            while (reader.Read())
            {
                field = reader.TokenType == JsonTokenType.PropertyName ? Check.Printable(reader.GetString()!) : null;
                if (reader.CurrentDepth == Depth && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
                {
                    return SatchelException.Invalid(null, $"Values are nested more than {Depth} deep, which is the limit.");
                }
            }
        }
        catch (Exception again) when (again is JsonException or InvalidOperationException)
        {
            // Python and JavaScript libraries write these, although JSON has no such numbers.
            if (field is not null && NonFinite(utf8[(int)reader.BytesConsumed..].TrimStart(": \t\r\n-"u8)) is { } word)
            {
                return new SatchelException(Refusal.Invalid, field, $"{field} is {word}, but it must be a finite number.", fault);
            }
        }

        string place = field is null ? "" : $" at {field}";
        return new SatchelException(Refusal.Invalid, field, $"This is not valid JSON{place}: {fault.Message.Split(" LineNumber:")[0]}", fault);
    }

    private static string? NonFinite(ReadOnlySpan<byte> value) =>
        value.StartsWith("NaN"u8) ? "NaN" : value.StartsWith("Infinity"u8) ? "Infinity" : null;
}
