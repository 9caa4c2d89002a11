namespace Satchel.Reports;

/// <summary>What a campaign's features have shown, in the words of the status and the dashboard alike.</summary>
public static class FeatureWords
{
    /// <summary>Beside the arms' estimates, which a reader would otherwise compare.</summary>
    public const string UnequalArms = "Each arm's figures are of the requests that it got, which differ from arm to arm.";

    /// <summary>Beside the groups, whose shares a reader would otherwise expect to add up to the latest plan's.</summary>
    public const string Unexplored = "The arms are what such requests would get by the present estimates, without exploring.";

    private const int MostShown = 6;
    private const double LeastImportance = 0.02;
    private const double LeastGain = 0.005;

    public static string Gain(FeatureReport report) => report.Gain switch
    {
        null => "It is too early to tell what the features gain.",
        < LeastGain => "By Satchel's own estimate, the features gain next to nothing so far.",
        var gain => $"By Satchel's own estimate, the features earn {Readable.Percent(Math.Round(100 * gain.Value, 1))} more "
            + "than the best mix that ignores them.",
    };

    /// <summary>The features that matter enough to show who gets which arm.</summary>
    public static FeatureEffect[] Leading(FeatureReport report) =>
        [.. report.Effects.TakeWhile(effect => effect.Importance >= LeastImportance).Take(MostShown)];

    /// <summary>A sentence that names the other features, unless there are none or it is too early to tell.</summary>
    public static string Others(FeatureReport report)
    {
        int shown = Leading(report).Length;
        string[] others = [.. report.Effects.Skip(shown).Select(effect => effect.Name)];
        string little = shown == MostShown ? "Less" : "Little or no";
        return others.Length == 0 || report.Gain is null ? "" : $"{little} effect so far: {Readable.List(others)}.";
    }

    /// <summary>The arms that a group gets most of, as "80% large, 20% small".</summary>
    public static string Arms(FeatureGroup group) => string.Join(", ", group.Shares
        .Where(share => share.Value >= 0.005)
        .OrderByDescending(share => share.Value)
        .Take(3)
        .Select(share => $"{Readable.Percent(Math.Round(100 * share.Value))} {share.Key}"));
}
