using static Satchel.Reports.Readable;

namespace Satchel.Reports;

/// <summary>What a campaign has earned over its baseline, in the words of the status and the dashboard alike.</summary>
public static class BaselineWords
{
    /// <summary>A few characters, for a tile or a list.</summary>
    public static string Headline(BaselineReport report, Units units) => report switch
    {
        { Verdict: BaselineVerdict.TooLittleEvidence } => "Not yet known",
        { Verdict: BaselineVerdict.Unclear } => "About even",
        { Reward: > 0 and var reward, Gain: { } gain } => Change(gain / reward),
        _ => units.Reward(Signed(report.Gain ?? 0)),
    };

    /// <summary>The interval, or why there is none.</summary>
    public static string Detail(BaselineReport report, Units units) => report is { GainLow: { } low, GainHigh: { } high }
        ? $"{units.Reward(Signed(low))} to {units.Reward(Signed(high))}"
        : "too little evidence";

    public static string Sentence(BaselineReport report, Units units)
    {
        if (report is not { Reward: { } reward, Gain: { } gain })
        {
            return $"There is too little evidence to say what {report.Arm} alone would have earned: it has had too few outcomes.";
        }

        string alone = $"{report.Arm} alone would have under the same budgets";
        string interval = $"95% interval: {Detail(report, units)}";
        string percent = reward > 0 ? $"{Change(gain / reward)}; " : "";
        return report.Verdict == BaselineVerdict.Unclear
            ? $"So far Satchel has earned about what {alone}: there is no clear gain or loss ({interval})."
            : $"So far Satchel has earned about {units.Reward(Rough(Math.Abs(gain)))} {(gain > 0 ? "more" : "less")} than {alone} "
                + $"({percent}{interval}).";
    }

    private static string Signed(double amount) => (amount > 0 ? "+" : "") + Rough(amount);
}
