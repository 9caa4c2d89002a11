using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>The key <c>budgets</c>. A resource has an amount, a window, or a list of either.</summary>
internal static partial class BudgetJson
{
    public static readonly string[] Keys = ["amount", "every", "carry"];

    public static void Write(Utf8JsonWriter json, IEnumerable<BudgetWindow> windows) => json.WriteMap(
        "budgets",
        windows.GroupBy(window => window.Resource).Select(own => KeyValuePair.Create(own.Key, own.ToArray())),
        (value, own) =>
        {
            if (own is [{ Every: null } whole])
            {
                value.WriteNumberValue(whole.Amount);
            }
            else
            {
                JsonText.ListOf<BudgetWindow>((list, window) => Write(list, window, resource: null))(value, own);
            }
        });

    public static BudgetWindow[] Read(Value map, SpecSources sources)
    {
        BudgetWindow[] windows =
        [
            .. map.Entries("{ stock: 12000 }, or {} for no budgets").SelectMany(entry =>
                !entry.Value.IsList ? [Read(entry.Key, entry.Value, sources)]
                : entry.Value.List(window => Read(entry.Key, window, sources)) is { Length: > 0 } list ? list
                : throw SatchelException.Invalid(entry.Value.Field, $"{entry.Value.Field} is an empty list. Give it an amount.")),
        ];
        SpecRules.Budgets(map.Blame(() => WindowRules.FirstAmounts(windows)));
        return windows;
    }

    /// <summary>Outside a campaign, a window has no key to stand under, so it names its resource.</summary>
    public static void WriteAlone(Utf8JsonWriter json, BudgetWindow window) => Write(json, window, window.Resource);

    public static BudgetWindow ReadAlone(Value window)
    {
        var keys = window.Section(["resource", .. Keys]);
        return Read(keys.Required("resource").Text(), keys, new SpecSources());
    }

    /// <summary>A number of periods is a number, and a length is text.</summary>
    public static void WriteEvery(Utf8JsonWriter json, string? every)
    {
        if (int.TryParse(every, CultureInfo.InvariantCulture, out int periods))
        {
            json.WriteNumber("every", periods);
        }
        else
        {
            json.WriteIfSet("every", every);
        }
    }

    private static void Write(Utf8JsonWriter json, BudgetWindow window, string? resource)
    {
        json.WriteStartObject();
        json.WriteIfSet("resource", resource);
        json.WriteNumber("amount", window.Amount);
        WriteEvery(json, window.Every);
        if (window.Carry || (resource is not null && window.GivenCarry is not null))
        {
            json.WriteBoolean("carry", window.Carry);
        }

        json.WriteEndObject();
    }

    private static BudgetWindow Read(string resource, Value value, SpecSources sources) =>
        value.IsMap ? Read(resource, value.Section(Keys), sources) : new BudgetWindow(resource, Amount(value, sources));

    private static BudgetWindow Read(string resource, Section keys, SpecSources sources)
    {
        decimal amount = Amount(keys.Required("amount"), sources);
        var window = keys["every"] is { } every
            ? every.Blame(() => new BudgetWindow(resource, amount, every.Text("a length such as 1d, or a number of periods")))
            : new BudgetWindow(resource, amount);
        return window with { GivenCarry = keys["carry"]?.Truth() };
    }

    private static decimal Amount(Value value, SpecSources sources)
    {
        decimal amount = value.Amount();
        if (Thousands().IsMatch(value.Text()))
        {
            string warning = $"{value.Field} is {value.Text()}, and its point was read as a decimal point, not as thousands.";
            sources.Warnings.Add((value.Field, warning));
        }

        return amount;
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.[0-9]00$")]
    private static partial Regex Thousands();
}
