using static Satchel.Reports.Readable;

namespace Satchel.Reports;

/// <summary>What a campaign has earned over its baseline, in the words of the status and the dashboard alike.</summary>
public static class BaselineWords
{
    /// <summary>A few characters, for a tile or a list.</summary>
    public static string Headline(BaselineReport report, Units units) => report switch
    {
        { Verdict: BaselineVerdict.TooLittleEvidence } => "Unknown",
        { Verdict: BaselineVerdict.Unclear } => "Unclear",
        { Reward: > 0 and var reward, Gain: { } gain } => Change(gain / reward),
        _ => units.Reward(Signed(report.Gain ?? 0)),
    };

    /// <summary>The interval, or why there is none.</summary>
    public static string Detail(BaselineReport report, Units units) => report is { GainLow: { } low, GainHigh: { } high }
        ? units.Between(Rough(low), low < 0 ? Signed(high) : Rough(high))
        : "too little evidence";

    public static string Sentence(BaselineReport report, Units units)
    {
        if (report is not { Reward: { } reward, Gain: { } gain })
        {
            return $"There is too little evidence to say what {report.Arm} alone would have earned: too few of its outcomes "
                + "are known.";
        }

        string alone = $"{report.Arm} alone would have under the same budgets";
        string interval = $"95% interval: {Detail(report, units)}";
        string size = $"{units.Reward(Rough(Math.Abs(gain)))} {(gain > 0 ? "more" : "less")}";
        string percent = reward > 0 ? $"{Change(gain / reward)}; " : "";
        string capped = report.Share is < 0.99 and var share
            ? $" The budgets would have let {report.Arm} serve about {Share(share)} of the demand."
            : "";
        return report.Verdict == BaselineVerdict.Unclear
            ? $"So far Satchel shows no clear gain or loss on what {report.Arm} alone would have earned ({interval}).{capped}"
            : $"So far Satchel has earned about {size} than {alone} ({percent}{interval}).{capped}";
    }

    private static string Signed(double amount) => (amount > 0 ? "+" : "") + Rough(amount);
}
