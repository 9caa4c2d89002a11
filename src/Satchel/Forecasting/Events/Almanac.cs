namespace Satchel.Forecasting;

/// <summary>A campaign's events and holidays, laid over its periods as runs in which the same ones are under way.</summary>
internal sealed class Almanac
{
    /// <summary>Holidays are listed for this many years on either side of period 1.</summary>
    private const int MostYears = 30;

    private readonly int[] _lasts;

    public Almanac(ForecastContext context)
    {
        Occasion[] events = [.. context.Demand.Events.Select(each => Place(each, context.Dates))];
        All = [.. events.Concat(HolidaysOf(context)).OrderBy(each => each.From)];

        // Each edge of an occasion begins a run, and so does the period after one that it cuts.
        int[] edges =
        [
            .. All.SelectMany(each => new[] { each.First, (int)Math.Ceiling(each.From), (int)Math.Floor(each.To), each.Last + 1 })
                .Distinct().Order(),
        ];
        var runs = edges.Zip(edges.Skip(1), (first, next) => new Run(first, next - 1, UnderWay(first)));
        Runs = [.. runs.Where(run => run.Of.Length > 0)];
        _lasts = Array.ConvertAll(Runs, run => run.Last);
    }

    /// <summary>In the order in which they begin.</summary>
    public Occasion[] All { get; }

    public Run[] Runs { get; }

    /// <summary>The index of the first run that has not ended before a period.</summary>
    public int IndexFrom(int period) => Array.BinarySearch(_lasts, period) is var found && found < 0 ? ~found : found;

    public Run? RunAt(int period) => IndexFrom(period) is var i && i < Runs.Length && Runs[i].First <= period ? Runs[i] : null;

    private static Occasion Place(DemandEvent given, PeriodDates? dates)
    {
        // An event may lie any number of periods away.
        double At(DateTime? time) => Math.Clamp(dates!.PlaceOf(time!.Value), -1e9, 1e9);
        return new(given.Name, given.FirstPeriod ?? At(given.From), given.LastPeriod + 1 ?? At(given.End), given.Times, false);
    }

    private static IEnumerable<Occasion> HolidaysOf(ForecastContext context)
    {
        if (context is not { Demand.Holidays: { } country, Dates: { } dates, PeriodLength.Duration.TotalDays: var days })
        {
            return [];
        }

        int year = dates.WallAt(1).Year, past = context.Demand.History.Count;
        int Years(int periods) => (int)Math.Min(MostYears, 1 + (periods * days / 365));
        return Holidays.Of(country, Math.Max(1900, year - Years(past)), year + Years(context.LastPeriod))
            .Select(each => new Occasion(each.Name, dates.PlaceOf(each.Day), dates.PlaceOf(each.Day.AddDays(1)), null, true))
            .Where(each => each.To > 1 - past && each.From < context.LastPeriod + 1);
    }

    /// <summary>The user's events multiply each other, and take the place of a holiday. The shortest comes first.</summary>
    private Occasion[] UnderWay(int period)
    {
        var all = Array.FindAll(All, each => each.Cover(period) > 0);
        return [.. all.Where(each => !each.IsHoliday || all.All(other => other.IsHoliday)).OrderBy(each => each.To - each.From)];
    }

    /// <summary>Periods that the same occasions cover alike.</summary>
    internal sealed record Run(int First, int Last, Occasion[] Of)
    {
        /// <summary>Its demand over the usual, leaving out one occasion or none.</summary>
        public double Times(Occasion? without = null)
        {
            double times = 1;
            foreach (var occasion in Of)
            {
                times *= occasion == without ? 1 : double.Lerp(1, occasion.Size.Times, occasion.Cover(First));
            }

            return Math.Min(times, 1e9);
        }

        /// <summary>What is unusual about a period is put down to the shortest of its occasions.</summary>
        public void Compare(int period, double demand, Forecast usual) =>
            Of[0].Compare(period, demand, usual.Times(Times(without: Of[0])));
    }
}
