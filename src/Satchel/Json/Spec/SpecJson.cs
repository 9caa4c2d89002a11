using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>A campaign's terms, by <see cref="SpecKeys"/>. One reader serves files, requests and stored events.</summary>
internal static class SpecJson
{
    /// <summary>The spec as a JSON campaign file that names no other file.</summary>
    public static string Text(CampaignSpec spec) => JsonText.Of(spec, Write);

    public static void Write(Utf8JsonWriter json, CampaignSpec spec) => SpecKeys.Campaign.Write(json, spec);

    public static CampaignSpec Read(JsonElement json)
    {
        var sources = new SpecSources();
        return Document.Of(json).Read(root => sources.Live(Read(root, sources)));
    }

    /// <summary>Reads every key but <c>simulation</c>.</summary>
    public static CampaignSpec Read(Value root, SpecSources sources)
    {
        var given = root.Section(SpecKeys.File);
        string name = given.Required("name").Text();
        int periods = (int?)given["periods"]?.Whole(1, Limits.Periods) ?? CampaignSpec.NoEnd;
        var windows = BudgetJson.Read(given.Required("budgets"), sources);
        var amounts = new AmountsReader(WindowRules.FirstAmounts(windows));
        var arms = given.Required("arms").List(arm => ArmJson.Read(arm, amounts, sources));
        var least = new CampaignSpec(name, windows, arms) { Periods = periods };
        return SpecKeys.Campaign.Read(given, least, new Reading(least, sources)).Checked();
    }
}
