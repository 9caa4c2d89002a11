using System.Text.Json;

namespace Satchel.Json;

/// <summary>What to export, for callers' own routes. The API has it in the URL.</summary>
internal static class ExportJson
{
    public static ExportRequest Read(Field body)
    {
        var fields = body.Object(["format", "after", "limit"]);
        return new ExportRequest
        {
            Format = fields["format"] is { } format ? Words.Parse<ExportFormat>(format.Text(), "format") : default,
            After = fields["after"]?.Whole(0, long.MaxValue),
            Limit = fields["limit"]?.Whole(1, long.MaxValue),
        };
    }

    public static void Write(Utf8JsonWriter json, ExportRequest request)
    {
        json.WriteStartObject();
        json.WriteString("format", request.Format.Word());
        WriteIfSet("after", request.After);
        WriteIfSet("limit", request.Limit);
        json.WriteEndObject();

        void WriteIfSet(string name, long? count)
        {
            if (count is { } set)
            {
                json.WriteNumber(name, set);
            }
        }
    }
}
