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

    private static JsonElement Join()
    {
        var document = JsonNode.Parse(Resource("openapi.json"))!;
        var schemas = document["components"]!["schemas"]!.AsObject();
        string moved = Reference().Replace(
            Resource("campaign.schema.json"), match => $"#/components/schemas/{NameOf(match.Groups[1].Value)}");
        var campaign = JsonNode.Parse(moved)!.AsObject();
        foreach (var (name, definition) in campaign["definitions"]!.AsObject())
        {
            schemas[NameOf(name)] = definition!.DeepClone();
        }

        // The file's schema is draft 7, whose keywords OpenAPI 3.1 spells otherwise.
        campaign["dependentRequired"] = campaign["dependencies"]!.DeepClone();
        Array.ForEach(["$schema", "definitions", "dependencies"], keyword => campaign.Remove(keyword));
        campaign["description"] = "A campaign file. Over HTTP it names no other file: demand.history and prior are lists.";
        schemas["Campaign"] = campaign;
        return JsonElement.Parse(document.ToJsonString());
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
