using Satchel.Reports;

namespace Satchel.Server.Dashboard.Views;

/// <summary>How much of a campaign's past its charts show: the last so many periods, or with 0 all of it.</summary>
/// <param name="Name">On its button.</param>
/// <param name="Periods">In its address.</param>
/// <param name="From">Where it begins on the axis of periods. Null for the whole horizon.</param>
internal sealed record TimeRange(string Name, int Periods, int? From)
{
    private const int FewestPeriods = 6;

    /// <summary>The future that is shown, as a part of the past.</summary>
    private const double Ahead = 0.2;

    private static readonly (string Name, double Hours)[] Lengths =
        [("Hour", 1), ("Day", 24), ("Week", 7 * 24), ("30 days", 30 * 24), ("Year", 365 * 24)];

    private static readonly int[] Counts = [25, 100, 500, 5000];

    public bool IsAll => Periods == 0;

    /// <summary>Those that would show less than all, the shortest first, and then all.</summary>
    /// <param name="spec">The campaign. With no end, its start only sets its calendar, so it is drawn from its first use.</param>
    /// <param name="first">The period of its first decision, or 0.</param>
    /// <param name="next">The first period that is not wholly past.</param>
    public static TimeRange[] Offered(CampaignSpec spec, int first, int next)
    {
        int? start = spec.HasEnd ? null : (first > 0 ? Math.Min(first, next) : next) - 1;
        var lengths = spec.PeriodLength is { } length
            ? Lengths.Select(each => (each.Name, Periods: (int)Math.Round(each.Hours / length.Duration.TotalHours)))
            : Counts.Select(count => (Name: Readable.Count(count, "period"), Periods: count));
        return
        [
            .. from each in lengths
               let begins = next - 1 - each.Periods
               where each.Periods >= FewestPeriods && begins > (start ?? 0)
               select new TimeRange(each.Name, each.Periods, begins),
            new("All", 0, start),
        ];
    }

    /// <summary>The range that an address asks for. By default, a campaign with no end shows about its last month.</summary>
    public static TimeRange Chosen(TimeRange[] offered, bool hasEnd, int? asked) => offered.FirstOrDefault(
        range => asked is null ? !hasEnd && range.Name is "30 days" or "500 periods" : range.Periods == asked, offered[^1]);

    /// <summary>The part of the axis that it shows.</summary>
    public (double From, double To)? Around(double now) =>
        From is { } from ? (from, Math.Max(Math.Floor(now) + 1, now + (Ahead * (now - from)))) : null;
}
