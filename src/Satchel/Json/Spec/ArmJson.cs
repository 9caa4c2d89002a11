using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>An item of a campaign's <c>arms</c>.</summary>
internal static class ArmJson
{
    public static readonly string[] Keys = ["name", "max", "min", "paused"];

    public static void Write(Utf8JsonWriter json, Arm arm)
    {
        json.WriteStartObject();
        json.WriteString("name", arm.Name);
        json.WriteStartObject("max");
        json.WriteNumber("reward", arm.MaxReward);
        json.WriteEach(arm.MaxUse);
        json.WriteEndObject();
        if (arm.MinReward < 0)
        {
            json.WriteMap("min", [KeyValuePair.Create("reward", arm.MinReward)], (min, reward) => min.WriteNumberValue(reward));
        }

        json.WriteBoolean("paused", arm.Paused);
        json.WriteEndObject();
    }

    public static Arm Read(Value arm, AmountsReader amounts, SpecSources sources)
    {
        var keys = arm.Section(Keys);
        var (name, max) = (keys.Required("name"), keys.Required("max"));
        string text = Check.Name(name.Text(), name.Field);
        var (reward, use) = amounts.Read(max);
        if (reward is null)
        {
            sources.Warnings.Add((max.Field, $"The arm '{text}' has no reward in its max, so it can earn nothing."));
        }

        var read = name.Blame(() => new Arm(text, reward ?? 0, use)) with { Paused = keys["paused"]?.Truth() ?? false };
        return keys["min"]?.Section(["reward"])["reward"] is { } min
            ? min.Blame(() => read with { MinReward = min.Reward() })
            : read;
    }

    /// <summary>Outside a campaign, an arm may use any resource.</summary>
    public static Arm ReadAlone(Value arm)
    {
        var named = arm.Section(Keys).Required("max").Entries("{ reward: 19, stock: 1 }").Select(entry => entry.Key);
        Amounts any = [.. named.Where(key => !SpecRules.IsReserved(key)).Select(resource => (resource, 0m))];
        return Read(arm, new AmountsReader(any), new SpecSources());
    }
}
