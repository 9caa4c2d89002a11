using System.Text.Json;

namespace Satchel.Json;

/// <summary>The arm to forget, for callers' own routes. The API has it in the URL.</summary>
internal static class ForgetJson
{
    public static ForgetRequest Read(Field body) => new(body.Object(["arm"]).Required("arm").Text());

    public static void Write(Utf8JsonWriter json, ForgetRequest request)
    {
        json.WriteStartObject();
        json.WriteString("arm", request.Arm);
        json.WriteEndObject();
    }
}
