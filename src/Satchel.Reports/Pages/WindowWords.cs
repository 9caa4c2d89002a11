namespace Satchel.Reports;

/// <summary>A budget's <see cref="BudgetWindow.Every"/> in words.</summary>
public static class WindowWords
{
    /// <summary>"today", "this month", "in these 3 days".</summary>
    public static string This(string? every) => Split(every) switch
    {
        null => "in the whole campaign",
        ("1", "day") => "today",
        ("1", var unit) => $"this {unit}",
        var (count, unit) => $"in these {count} {unit}s",
    };

    /// <summary>"each day", "every 3 days".</summary>
    public static string Each(string? every) => Split(every) switch
    {
        null => "in the whole campaign",
        ("1", var unit) => $"each {unit}",
        var (count, unit) => $"every {count} {unit}s",
    };

    private static (string Count, string Unit)? Split(string? every) => every is null ? null : (
        string.Concat(every.TakeWhile(char.IsAsciiDigit)),
        string.Concat(every.SkipWhile(char.IsAsciiDigit)) switch
        {
            "s" => "second",
            "m" => "minute",
            "h" => "hour",
            "d" => "day",
            "w" => "week",
            "mo" => "month",
            _ => "period",
        });
}
