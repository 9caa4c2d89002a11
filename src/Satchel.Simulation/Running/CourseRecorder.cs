namespace Satchel.Simulation;

/// <summary>
/// Watches the first runs of a simulation. Each has a course of its own, so the mean is the same on any threads.
/// </summary>
internal sealed class CourseRecorder
{
    private const int MostRuns = 100;
    private const int MostCells = 4_000_000;

    private readonly CampaignSpec _spec;
    private readonly Course[] _courses;
    private readonly List<double> _expected = [];

    public CourseRecorder(CampaignSpec spec, int runs)
    {
        int affordable = Math.Clamp(MostCells / (Course.MostSteps * spec.Arms.Count), 1, MostRuns);
        _spec = spec;
        _courses = [.. Enumerable.Range(0, Math.Min(runs, affordable)).Select(_ => new Course(spec))];
    }

    /// <summary>How many runs are watched.</summary>
    public int Runs => _courses.Length;

    /// <summary>The forecast of each period's demand, made just before it, for as long as the first run lasted.</summary>
    public IReadOnlyList<double> Expected => _expected;

    /// <summary>For <see cref="SimulationOptions.Watch"/>.</summary>
    public Action<PeriodTrace>? Watch(int run) => run switch
    {
        0 => WatchFirst,
        _ when run < Runs => _courses[run].Add,
        _ => null,
    };

    public Course Mean()
    {
        var mean = new Course(_spec);
        foreach (var course in _courses)
        {
            mean.Add(course, 1.0 / Runs);
        }

        return mean;
    }

    private void WatchFirst(PeriodTrace period)
    {
        _courses[0].Add(period);
        _expected.Add(period.Expected);
    }
}
