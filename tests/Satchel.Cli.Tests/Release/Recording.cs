using System.IO.Compression;
using System.Text.Json;

namespace Satchel.Cli.Tests.Release;

/// <summary>What a release answered and stored, as <c>Fixtures/Release/record.py</c> wrote it down.</summary>
internal sealed class Recording(string release)
{
    private static readonly string Root = Path.Combine(AppContext.BaseDirectory, "Fixtures", "Release");

    private readonly JsonElement _answers = JsonElement.Parse(File.ReadAllText(Path.Combine(Root, release, "answers.json")));

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Root).Select(Path.GetFileName)];

    public DateTimeOffset Time => _answers.GetProperty("time").GetDateTimeOffset();

    public IEnumerable<JsonElement> this[string list] => _answers.GetProperty(list).EnumerateArray();

    /// <summary>Asserts that an answer has every field of the recorded one, with the same kind of value.</summary>
    public static void AssertKeepsFields(JsonElement recorded, string answer, string call)
    {
        var reader = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(answer), new() { AllowMultipleValues = true });
        List<string> fields = [];
        while (reader.Read())
        {
            fields.AddRange(Fields(JsonElement.ParseValue(ref reader), ""));
        }

        string[] lost = [.. recorded.EnumerateArray().SelectMany(document => Fields(document, "")).Except(fields)];
        Assert.True(lost.Length == 0, $"{call} has lost {string.Join(", ", lost)}. It answered: {answer}");
    }

    public byte[] Unzip(string file)
    {
        using var zipped = new GZipStream(File.OpenRead(Path.Combine(Root, release, file)), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        zipped.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>An event's fields count under its type, so that one type cannot stand in for another.</summary>
    private static IEnumerable<string> Fields(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(field => Fields(field.Value, $"{path}{TypeOf(value)}.{field.Name}")).Append($"{path}: object"),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")).Append($"{path}: list"),
        JsonValueKind.True or JsonValueKind.False => [$"{path}: boolean"],
        var kind => [$"{path}: {kind}"],
    };

    private static string TypeOf(JsonElement value) => value.TryGetProperty("type", out var type) ? $"({type})" : "";
}
