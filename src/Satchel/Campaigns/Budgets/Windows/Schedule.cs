namespace Satchel;

/// <summary>Which periods each window of a budget has. Windows are numbered from 0, and the first begins with period 1.</summary>
internal sealed class Schedule
{
    private const long Day = TimeSpan.TicksPerDay;

    private static readonly Schedule Whole = new(int.MaxValue);

    // Windows have this many periods each, unless they follow a calendar, where days and months differ in length.
    private readonly int _size;
    private readonly Calendar? _periods, _windows;

    private Schedule(int size, Calendar? periods = null, Calendar? windows = null) =>
        (_size, _periods, _windows) = (size, periods, windows);

    /// <summary>About how many periods a window has.</summary>
    public int UsualSize => _size;

    /// <exception cref="SatchelException">The window is not a whole number of the campaign's periods.</exception>
    public static Schedule Of(BudgetWindow window, CampaignSpec spec)
    {
        if (window.Length is not { } every)
        {
            return window.Periods is { } periods ? new Schedule(periods) : Whole;
        }

        var schedule = Of(every, spec, out string? fix);
        return schedule ?? throw SatchelException.Invalid(window.Field, $"{window.Field} refills every {every}, but {fix}.");
    }

    /// <summary>The campaign's days, if they are whole periods.</summary>
    public static Schedule? Days(CampaignSpec spec) => Of(new PeriodLength(1, TimeUnit.Day), spec, out _);

    /// <summary>A period belongs to the window in which it begins.</summary>
    public int WindowOf(int period) =>
        _windows is null ? (period - 1) / _size : (int)_windows.PeriodAt(_periods!.StartOf(period)) - 1;

    public int FirstOf(int window)
    {
        if (_windows is null)
        {
            return (int)Math.Min(int.MaxValue, ((long)window * _size) + 1);
        }

        return (int)Math.Min(int.MaxValue, _periods!.PeriodAt(_windows.StartOf(window + 1L).AddTicks(-1)) + 1);
    }

    public int LastOf(int window) => FirstOf(window + 1) - 1;

    private static Schedule? Of(PeriodLength every, CampaignSpec spec, out string? fix)
    {
        if (spec.PeriodLength is not { } period)
        {
            fix = "the campaign has no periodLength. Set one, or give every as a number of periods";
            return null;
        }

        long ticks = period.Duration.Ticks;
        bool months = every.Unit == TimeUnit.Month, mixed = months != (period.Unit == TimeUnit.Month);
        if (mixed ? !months || Day % ticks != 0 : every.Duration.Ticks % ticks != 0)
        {
            fix = $"that is not a whole number of periods of {period}. Change one of the two";
            return null;
        }

        var calendar = Calendar.Of(spec);
        fix = "months differ in length, so the campaign needs a start. Give one, or write 30d";
        int size = (int)(every.Duration.Ticks / ticks);
        bool varies = mixed || (calendar is not null && every.Unit >= TimeUnit.Day && ticks < Day);
        return !varies ? new Schedule(size)
            : calendar is not null ? new Schedule(size, calendar, new Calendar(spec.Start!.Value, every, spec.Timezone))
            : null;
    }
}
