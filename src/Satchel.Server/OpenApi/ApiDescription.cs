using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Satchel.Server.OpenApi;

/// <summary>
/// The OpenAPI description: <c>openapi.json</c>, joined with the campaign file's schema. It is written by hand because the bodies
/// are read by hand, and tests hold it to the routes and their answers.
/// </summary>
internal static partial class ApiDescription
{
    private static readonly Lazy<JsonElement> Joined = new(Join);

    public static JsonElement Document => Joined.Value;

    /// <summary>Writes it for callers who reach the service under a proxy's path, which may be empty.</summary>
    public static void Write(Utf8JsonWriter json, string prefix)
    {
        var document = JsonObject.Create(Document)!;
        document["servers"] = new JsonArray(new JsonObject { ["url"] = prefix.Length > 0 ? prefix : "/" });
        document.WriteTo(json);
    }

    private static JsonElement Join()
    {
        var document = JsonNode.Parse(Resource("openapi.json"))!;
        var schemas = document["components"]!["schemas"]!.AsObject();
        string moved = Reference().Replace(
            Resource("campaign.schema.json"), match => $"#/components/schemas/{NameOf(match.Groups[1].Value)}");

        // The file's schema is draft 7, and OpenAPI 3.1 spells this keyword otherwise.
        moved = moved.Replace("\"dependencies\":", "\"dependentRequired\":", StringComparison.Ordinal);
        var campaign = JsonNode.Parse(moved)!.AsObject();
        foreach (var (name, definition) in campaign["definitions"]!.AsObject())
        {
            schemas[NameOf(name)] = definition!.DeepClone();
        }

        Array.ForEach(["$schema", "definitions"], keyword => campaign.Remove(keyword));
        campaign["description"] = "A campaign file. Over HTTP it names no other file: demand.history and prior are lists.";
        schemas["Campaign"] = campaign;
        MoveDefaultsIntoWords(schemas);

        // TypeScript cannot say that only an object's other keys are numbers, and would accept no row at all.
        schemas["CampaignPriorRow"]!["additionalProperties"] = true;
        return JsonElement.Parse(document.ToJsonString());
    }

    /// <summary>Generators take a field with a <c>default</c> to be always there, and would demand it in requests.</summary>
    private static void MoveDefaultsIntoWords(JsonNode? node)
    {
        if (node is not JsonObject schema)
        {
            return;
        }

        if (schema["default"] is { } value && schema.Remove("default"))
        {
            schema["description"] = $"{schema["description"]} By default {value}.".TrimStart();
        }

        foreach (var (_, inner) in schema)
        {
            MoveDefaultsIntoWords(inner);
        }
    }

    private static string NameOf(string definition) => $"Campaign{char.ToUpperInvariant(definition[0])}{definition[1..]}";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ApiDescription).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"#/definitions/(\w+)")]
    private static partial Regex Reference();
}
