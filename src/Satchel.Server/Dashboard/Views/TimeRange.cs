using Satchel.Reports;

namespace Satchel.Server.Dashboard.Views;

/// <summary>How much of a campaign's past its charts show: the last so many periods, or with 0 all of it.</summary>
internal sealed record TimeRange(string Name, int Periods)
{
    private const int FewestPeriods = 6;

    private static readonly (string Name, double Hours)[] Lengths =
        [("Hour", 1), ("Day", 24), ("Week", 7 * 24), ("30 days", 30 * 24), ("Year", 365 * 24)];

    public static TimeRange All { get; } = new("All", 0);

    /// <summary>The ranges that would show less than all of a campaign that has had some periods, the shortest first.</summary>
    public static TimeRange[] Offered(CampaignSpec spec, int gone)
    {
        var ranges = spec.PeriodLength is { } length
            ? Lengths.Select(each => new TimeRange(each.Name, (int)Math.Round(each.Hours / length.Duration.TotalHours)))
            : new[] { 25, 100, 500, 5000 }.Select(periods => new TimeRange(Readable.Count(periods, "period"), periods));
        return [.. ranges.Where(range => range.Periods >= FewestPeriods && range.Periods < gone)];
    }

    /// <summary>The range that an address asks for. By default, a campaign with no end shows about its last month.</summary>
    public static TimeRange Chosen(CampaignSpec spec, int gone, int? asked)
    {
        var offered = Offered(spec, gone);
        var usual = spec.HasEnd ? null : Array.Find(offered, range => range.Name is "30 days" or "500 periods");
        return (asked is null ? usual : Array.Find(offered, range => range.Periods == asked)) ?? All;
    }

    /// <summary>The part of the axis that it shows, with a little of the future. Null for all.</summary>
    public (double From, double To)? Around(double now) =>
        Periods == 0 ? null : (Math.Ceiling(now) - Periods, now + (Periods / 5.0));
}
