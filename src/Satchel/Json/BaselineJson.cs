using System.Text.Json;

namespace Satchel.Json;

/// <summary>The <c>baseline</c> of a status.</summary>
internal static class BaselineJson
{
    public static void Write(Utf8JsonWriter json, BaselineReport report)
    {
        json.WriteStartObject();
        json.WriteString("arm", report.Arm);
        json.WriteString("verdict", report.Verdict.Word());
        json.WriteIfSet("reward", report.Reward);
        json.WriteIfSet("share", report.Share);
        json.WriteIfSet("gain", report.Gain);
        json.WriteIfSet("gainLow", report.GainLow);
        json.WriteIfSet("gainHigh", report.GainHigh);
        json.WriteEndObject();
    }

    public static BaselineReport Read(JsonElement json) => new(json.Text("arm"))
    {
        Verdict = Words.Parse<BaselineVerdict>(json.Text("verdict"), "verdict"),
        Reward = json.Find("reward")?.GetDouble(),
        Share = json.Find("share")?.GetDouble(),
        Gain = json.Find("gain")?.GetDouble(),
        GainLow = json.Find("gainLow")?.GetDouble(),
        GainHigh = json.Find("gainHigh")?.GetDouble(),
    };
}
