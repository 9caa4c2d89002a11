using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Satchel.Server.Http;

/// <summary>Sends JSON with its length, so that a small answer is one write to the socket.</summary>
internal static class Answers
{
    private const int LargestKeptBuffer = 64 * 1024;

    // Quotes and accents stay readable in curl. No answer goes into a page, and nosniff keeps a browser from taking it for one.
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    [ThreadStatic]
    private static (ArrayBufferWriter<byte> Buffer, Utf8JsonWriter Json)? _kept;

    public static Task SendJsonAsync<T>(
        this HttpResponse response, T answer, Action<Utf8JsonWriter, T> write, string mediaType = "application/json")
    {
        var (buffer, json) = _kept ?? NewWriter();
        _kept = null;
        write(json, answer);
        json.Flush();

        response.ContentType = mediaType;
        response.Headers.XContentTypeOptions = "nosniff";
        response.ContentLength = buffer.WrittenCount;
        response.BodyWriter.Write(buffer.WrittenSpan);
        if (buffer.Capacity <= LargestKeptBuffer)
        {
            buffer.ResetWrittenCount();
            json.Reset();
            _kept = (buffer, json);
        }

        return Task.CompletedTask;
    }

    private static (ArrayBufferWriter<byte>, Utf8JsonWriter) NewWriter()
    {
        var buffer = new ArrayBufferWriter<byte>();
        return (buffer, new Utf8JsonWriter(buffer, Readable));
    }
}
