using System.Text.Json;

namespace Satchel.Json;

/// <summary>A budget's current window, in a status.</summary>
internal static class WindowJson
{
    public static void Write(Utf8JsonWriter json, WindowStatus window)
    {
        json.WriteStartObject();
        BudgetJson.WriteEvery(json, window.Every);
        json.WriteNumber("budget", StatusJson.Trimmed(window.Budget));
        json.WriteNumber("used", StatusJson.Trimmed(window.Used));
        json.WriteNumber("held", StatusJson.Trimmed(window.Held));
        json.WriteNumber("free", StatusJson.Trimmed(window.Free));
        json.WriteNumber("onPace", window.OnPace);
        json.WriteNumber("firstPeriod", window.FirstPeriod);
        json.WriteNumber("lastPeriod", window.LastPeriod);
        json.WriteIfSet("refillsAt", window.RefillsAt);
        json.WriteEndObject();
    }

    public static WindowStatus Read(JsonElement json) => new()
    {
        Every = json.Find("every")?.ToString(),
        Budget = json.GetProperty("budget").GetDecimal(),
        Used = json.GetProperty("used").GetDecimal(),
        Held = json.GetProperty("held").GetDecimal(),
        OnPace = json.Real("onPace"),
        FirstPeriod = json.GetProperty("firstPeriod").GetInt32(),
        LastPeriod = json.GetProperty("lastPeriod").GetInt32(),
        RefillsAt = json.Find("refillsAt")?.GetDateTimeOffset(),
    };
}
