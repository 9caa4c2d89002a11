using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json;

namespace Satchel.Server.Tests.Support;

/// <summary>What the server answered.</summary>
internal sealed record Answer(int Status, string? MediaType, string Body, HttpResponseHeaders Headers)
{
    public string[] Lines => Succeeded().Body.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A value of a successful answer, by a path such as <c>arms.0.name</c>.</summary>
    public JsonElement this[string path] => path.Split('.').Aggregate(
        JsonElement.Parse(Succeeded().Body),
        (json, step) =>
            json.ValueKind == JsonValueKind.Array ? json[int.Parse(step, CultureInfo.InvariantCulture)] : json.GetProperty(step));

    public string Text(string path) => this[path].ToString();

    public decimal Number(string path) => this[path].GetDecimal();

    public Answer Succeeded()
    {
        Assert.True(Status is 200 or 201, $"The status was {Status}: {Body}");
        return this;
    }

    /// <summary>Asserts a problem with this status and field, whose detail has this part.</summary>
    public void Refused(int status, string? field, string part)
    {
        Assert.True(Status == status, $"The status was {Status}: {Body}");
        Assert.Equal("application/problem+json", MediaType);
        var problem = JsonElement.Parse(Body);
        Assert.Equal(status, problem.GetProperty("status").GetInt32());
        Assert.Contains(part, problem.GetProperty("detail").GetString(), StringComparison.Ordinal);
        Assert.Equal(field, problem.TryGetProperty("field", out var named) ? named.GetString() : null);
    }
}
