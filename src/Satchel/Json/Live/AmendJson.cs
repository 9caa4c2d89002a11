using System.Text.Json;

namespace Satchel.Json;

/// <summary>The body that changes some of a campaign's terms.</summary>
internal static class AmendJson
{
    private static readonly string[] Known = ["budgets", "windows", "pause", "resume"];

    public static AmendRequest Read(Field body)
    {
        var fields = body.Object(Known);
        return new AmendRequest
        {
            Budgets = OutcomeReader.ReadAmounts(fields["budgets"]),
            Windows = Array.ConvertAll(fields["windows"]?.List(Limits.Resources * WindowRules.MostOfResource) ?? [], ReadWindow),
            Pause = ReadArms(fields["pause"]),
            Resume = ReadArms(fields["resume"]),
        };
    }

    public static void Write(Utf8JsonWriter json, AmendRequest request)
    {
        json.WriteStartObject();
        if (request.Budgets.Count > 0)
        {
            json.WriteAmounts("budgets", request.Budgets);
        }

        json.WriteList("windows", request.Windows, BudgetJson.WriteAlone);
        json.WriteList("pause", request.Pause, (list, arm) => list.WriteStringValue(arm));
        json.WriteList("resume", request.Resume, (list, arm) => list.WriteStringValue(arm));
        json.WriteEndObject();
    }

    private static BudgetWindow ReadWindow(Field window) => window.AsDocument(BudgetJson.ReadAlone);

    private static string[] ReadArms(Field? arms) => Array.ConvertAll(arms?.List(Limits.Arms) ?? [], arm => arm.Text());
}
