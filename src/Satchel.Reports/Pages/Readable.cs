using System.Globalization;

namespace Satchel.Reports;

/// <summary>Numbers and lists, rounded and worded for people. Files for programs keep every digit.</summary>
public static class Readable
{
    private static readonly (double Size, string Suffix)[] Magnitudes = [(1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k")];

    /// <summary>Three significant digits, or all the whole ones: 0.0123, 12.3, 474,272.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        double.NaN or double.PositiveInfinity => "–",
        0 => "0",
        < 1e-6 or >= 1e15 => Print(value, "0.##e0"),
        >= 100 => Print(value, "N0"),
        var size => Print(value, "0." + new string('#', 2 - (int)Math.Floor(Math.Log10(size)))),
    };

    /// <summary>A value that is already in percent: 2.19 is 2.19%.</summary>
    public static string Percent(double percent) =>
        double.IsFinite(percent) ? Number(Math.Abs(percent) < 1 ? Math.Round(percent, 2) : percent) + "%" : "–";

    /// <summary>A relative change with its sign: 0.052 is +5.2%.</summary>
    public static string Change(double part) =>
        (part > 0 ? "+" : "") + Percent(Math.Round(100 * part, Math.Abs(part) < 0.001 ? 2 : 1));

    /// <summary>A prediction, to three digits: more would claim what nobody knows.</summary>
    public static string Rough(double value) => Number(double.Parse(Print(value, "G3"), CultureInfo.InvariantCulture));

    /// <summary>A share from 0 to 1 in whole percent, which never rounds to nothing or to everything.</summary>
    public static string Share(double share) => share switch
    {
        > 0 and < 0.005 => "<1%",
        >= 0.995 and < 1 - 1e-9 => ">99%",
        _ => Percent(Math.Round(100 * share)),
    };

    /// <summary>A round number, as short as an axis needs it: 2.5k, 1M, 2e-5.</summary>
    public static string Brief(double value)
    {
        double size = Math.Abs(value);
        if (size is (> 0 and < 1e-3) or >= 1e15)
        {
            return Print(value, "0.###e0");
        }

        var (unit, suffix) = Magnitudes.FirstOrDefault(magnitude => size >= magnitude.Size, (1, ""));
        bool isRound = Math.Abs((value / unit) - Math.Round(value / unit, 2)) < 1e-12;
        return size == 0 ? "0" : isRound ? Print(value / unit, "0.##") + suffix : Print(value, "#,0.######");
    }

    /// <summary>"1 run", "20 runs".</summary>
    public static string Count(double count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    private static string Print(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
