namespace Satchel.Reports.Charts;

/// <summary>What an axis measures. Its range comes from the data.</summary>
/// <param name="Title">The quantity and its unit, such as "Loss (% of the optimum)".</param>
public sealed record Axis(string Title)
{
    /// <summary>Values that are not above zero are left out of a logarithmic axis.</summary>
    public bool Log { get; init; }

    /// <summary>Whether a linear axis of values reaches zero. The horizontal axis of a line chart spans just its data.</summary>
    public bool FromZero { get; init; } = true;

    /// <summary>Values that the range must cover besides the data, such as a campaign's last period.</summary>
    public IReadOnlyList<double> Covers { get; init; } = [];

    /// <summary>Whether ticks fall on whole numbers only, as periods do.</summary>
    public bool Whole { get; init; }

    /// <summary>Where the ticks go, if not on round numbers.</summary>
    public IReadOnlyList<double>? Ticks { get; init; }

    /// <summary>Words a tick, such as a period as its date. Labels that would collide are thinned.</summary>
    public Func<double, string> Label { get; init; } = Readable.Brief;

    /// <summary>Words one place in full, for the values that show under a pointer. By default, as a tick.</summary>
    public Func<double, string>? Place { get; init; }

    /// <summary>The only part of a horizontal axis that is drawn, such as the last week.</summary>
    public (double From, double To)? Within { get; init; }

    /// <summary>Chooses the ticks and their labels once the range is known, as dates need.</summary>
    internal Func<Axis, double, double, Axis>? Fit { get; init; }

    public static Axis Periods { get; } = new("Period") { Whole = true, Place = at => $"Period {Readable.Number(at)}" };

    internal string Describe(double at) => (Place ?? Label)(at);

    internal string Describe(double from, double to) => $"{Describe(from)} to {Describe(to)}";
}
