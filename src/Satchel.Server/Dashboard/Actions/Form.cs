using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Satchel.Files;
using Satchel.Server.Http;

namespace Satchel.Server.Dashboard.Actions;

/// <summary>What a person typed into a form. A refusal names a field by its label.</summary>
internal sealed class Form(Dictionary<string, StringValues> fields)
{
    public IEnumerable<string> Names => fields.Keys;

    /// <summary>Exactly as it was sent, as a name must be. Empty if it is absent.</summary>
    public string this[string field] => fields.GetValueOrDefault(field).ToString();

    public static async Task<Form> ReadAsync(HttpContext context, RequestBodies bodies, int limit = ServerLimits.Body) =>
        new(QueryHelpers.ParseQuery(Encoding.UTF8.GetString(await bodies.ReadAsync(context, limit))));

    public static SatchelException Missing(string label) =>
        SatchelException.Invalid(label, $"{label} is empty, but it needs a number.");

    public decimal? Amount(string field, string label) =>
        this[field].Trim() is [_, ..] text ? NumberText.Amount(text, label) : null;

    /// <summary>Unlike an amount, it may be negative.</summary>
    public decimal? Reward(string field, string label) =>
        this[field].Trim() is [_, ..] text ? NumberText.Reward(text, label) : null;

    public double? Units(string field, string label) =>
        this[field].Trim() is [_, ..] text ? Check.Units(NumberText.Real(text, label), label) : null;
}
