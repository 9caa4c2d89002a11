using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Satchel.Json;

/// <summary>
/// Parses JSON that a caller wrote. Text that is not JSON is refused with a <see cref="JsonException"/> as its cause.
/// </summary>
internal static class JsonBody
{
    public const int Depth = 16;

    private static readonly JsonDocumentOptions Strict = new() { MaxDepth = Depth };

    private static readonly JsonDocumentOptions AsPeopleType =
        Strict with { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>An empty text reads as <c>{}</c>, so that a request with nothing to say needs no body.</summary>
    public static T Read<T>(ReadOnlyMemory<byte> utf8, Func<Field, T> read) => Read(utf8, read, Strict);

    /// <summary>A file may also have comments and trailing commas, as a campaign file may.</summary>
    public static T ReadFile<T>(string text, Func<Field, T> read) => Read(Encoding.UTF8.GetBytes(text), read, AsPeopleType);

    private static T Read<T>(ReadOnlyMemory<byte> utf8, Func<Field, T> read, JsonDocumentOptions options)
    {
        utf8 = utf8.Span.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8;
        if (utf8.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            return read(default);
        }

        using var document = Parse(utf8, options);
        return read(new Field(document.RootElement));
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> utf8, JsonDocumentOptions options)
    {
        try
        {
            return Utf8.IsValid(utf8.Span) ? JsonDocument.Parse(utf8, options) : throw new JsonException("It is not in UTF-8.");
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

        string place = (fault.LineNumber is { } line ? $" in line {line + 1}" : "") + (field is null ? "" : $" at {field}");
        string cause =
            fault.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal);
        return new SatchelException(Refusal.Invalid, field, $"This is not valid JSON{place}: {cause}", fault);
    }

    private static string? NonFinite(ReadOnlySpan<byte> value) =>
        value.StartsWith("NaN"u8) ? "NaN" : value.StartsWith("Infinity"u8) ? "Infinity" : null;
}
