using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Satchel.Cli.Hosting;

namespace Satchel.Cli.Output;

/// <summary>What <c>--json</c> prints: one indented document in camelCase, with no number rounded.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },

        // Names keep their accents. This never goes into a page, and control characters are still escaped.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Prints a record, an anonymous object, or ready JSON such as a <see cref="JsonElement"/>.</summary>
    public static void PrintJson<T>(this Shell shell, T result) => shell.Out.WriteLine(JsonSerializer.Serialize(result, Options));

    /// <summary>Prints a body of the HTTP service, with the writer that the service uses.</summary>
    public static void PrintJson<T>(this Shell shell, T result, Action<Utf8JsonWriter, T> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, Encoder = Options.Encoder }))
        {
            write(json, result);
        }

        shell.Out.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }
}
