using System.Globalization;
using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>An entry of <c>demand.events</c>: <c>{ name, from, to, times }</c>, in dates, times or period numbers.</summary>
internal static class DemandEventJson
{
    public static readonly string[] Keys = ["name", "from", "to", "times"];

    public static DemandEvent Read(Value entry)
    {
        var given = entry.Section(Keys);
        var (name, times) = (given.Required("name").Text(), given["times"]?.Units());
        var (from, to) = (given.Required("from"), given["to"]);
        if (to is not null && IsPeriod(from) != IsPeriod(to))
        {
            throw to.Refuse(IsPeriod(from) ? "a period number, as from is" : "a date or time, as from is");
        }

        if (IsPeriod(from))
        {
            var (first, last) = (Period(from), Period(to ?? from));
            return entry.Blame(() => new DemandEvent(name, first, last) { Times = times });
        }

        var start = from.Time();
        var end = to is null ? DateTime.SpecifyKind(start.Date, DateTimeKind.Unspecified) : End(to);
        return entry.Blame(() => new DemandEvent(name, start, end) { Times = times });
    }

    public static void Write(Utf8JsonWriter json, DemandEvent happening)
    {
        json.WriteStartObject();
        json.WriteString("name", happening.Name);
        Write(json, "from", happening.From, happening.FirstPeriod);
        Write(json, "to", happening.To, happening.LastPeriod);
        json.WriteIfSet("times", happening.Times);
        json.WriteEndObject();
    }

    private static bool IsPeriod(Value value) =>
        double.TryParse(value.Text("a date, a time or a period number"), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static int Period(Value value) => (int)value.Whole(-Limits.HistoryPeriods, Limits.Periods);

    /// <summary>A date counts in full, but an event that is said to end at 00:00 has had its last day.</summary>
    private static DateTime End(Value to) =>
        to.Time() is var time && DemandEvent.IsDate(time) && time.Year > 1 && to.Text().Contains(':', StringComparison.Ordinal)
            ? time.AddDays(-1)
            : time;

    private static void Write(Utf8JsonWriter json, string key, DateTime? time, int? period)
    {
        if (time is { } day && DemandEvent.IsDate(day))
        {
            json.WriteString(key, day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
            return;
        }

        json.WriteTime(key, time);
        json.WriteIfSet(key, period);
    }
}
