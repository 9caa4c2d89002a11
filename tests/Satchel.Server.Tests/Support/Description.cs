using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Satchel.Server.OpenApi;

namespace Satchel.Server.Tests.Support;

/// <summary>
/// Holds answers to the OpenAPI description. It is stricter than a validator: a field that is not described fails.
/// </summary>
internal static class Description
{
    public static IEnumerable<(string Method, string Path, JsonElement Operation)> Operations { get; } =
    [
        .. from path in ApiDescription.Document.GetProperty("paths").EnumerateObject()
           from operation in path.Value.EnumerateObject()
           where operation.Name != "parameters"
           select (operation.Name.ToUpperInvariant(), path.Name, operation.Value),
    ];

    public static void Check(string method, string path, Answer answer)
    {
        var matching = Operations.Where(
            each => each.Method == method && Regex.IsMatch(path, $"^{Regex.Replace(each.Path, "{.*?}", "[^/]+")}$"));
        foreach (var (_, template, operation) in matching)
        {
            var responses = operation.GetProperty("responses");
            string status = answer.Status.ToString(CultureInfo.InvariantCulture);
            var fallback = Resolve(responses.GetProperty("default"));
            bool listed = responses.TryGetProperty(status, out var response);
            bool common = fallback.GetProperty("description").GetString()!.Contains(status, StringComparison.Ordinal);
            Assert.True(listed || common, $"{method} {template} answered {status}, which is not described: {answer.Body}");

            var schema = (listed ? Resolve(response) : fallback).GetProperty("content").GetProperty(answer.MediaType!)
                .GetProperty("schema");
            string[] documents = answer.MediaType == "application/x-ndjson" ? answer.Lines
                : answer.MediaType!.Contains("json") ? [answer.Body]
                : [];
            Assert.All(documents, document => Assert.Empty(Faults(JsonElement.Parse(document), schema, template)));
        }
    }

    public static JsonElement Resolve(JsonElement json) => json.TryGetProperty("$ref", out var reference)
        ? Resolve(reference.GetString()!.Split('/').Skip(1)
            .Aggregate(ApiDescription.Document, (parent, step) => parent.GetProperty(step)))
        : json;

    private static IEnumerable<string> Faults(JsonElement value, JsonElement schema, string place)
    {
        schema = Resolve(schema);
        JsonElement[] Listed(string keyword) => !schema.TryGetProperty(keyword, out var list) ? []
            : list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : [list];

        bool Fails(string keyword, Func<JsonElement, bool> fits) => Listed(keyword) is [_, ..] choices && !choices.Any(fits);

        bool misfit = Fails("type", type => IsOfType(value, type.GetString()!))
            || Fails("enum", choice => JsonElement.DeepEquals(choice, value))
            || Fails("anyOf", choice => !Faults(value, choice, place).Any())
            || Listed("required").Any(name => !value.TryGetProperty(name.GetString()!, out _));
        return misfit
            ? [$"{place} is {value}, which does not fit {schema}"]
            : Listed("allOf").SelectMany(part => Faults(value, part, place)).Concat(FaultsWithin(value, schema, place));
    }

    private static IEnumerable<string> FaultsWithin(JsonElement value, JsonElement schema, string place)
    {
        if (value.ValueKind == JsonValueKind.Array && schema.TryGetProperty("items", out var items))
        {
            return value.EnumerateArray().SelectMany(item => Faults(item, items, $"{place}[]"));
        }

        bool named = schema.TryGetProperty("properties", out var properties);
        bool open = schema.TryGetProperty("additionalProperties", out var others);
        return value.ValueKind != JsonValueKind.Object || !(named || open) ? [] : value.EnumerateObject().SelectMany(field =>
            named && properties.TryGetProperty(field.Name, out var own) ? Faults(field.Value, own, $"{place}.{field.Name}")
            : others.ValueKind == JsonValueKind.Object ? Faults(field.Value, others, $"{place}.{field.Name}")
            : others.ValueKind == JsonValueKind.True ? []
            : [$"{place}.{field.Name} is not described"]);
    }

    private static bool IsOfType(JsonElement value, string type) => value.ValueKind switch
    {
        JsonValueKind.Number => type == "number" || (type == "integer" && value.TryGetInt64(out _)),
        JsonValueKind.True or JsonValueKind.False => type == "boolean",
        var kind => type.Equals(kind.ToString(), StringComparison.OrdinalIgnoreCase),
    };
}
