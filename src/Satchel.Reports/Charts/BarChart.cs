using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Charts;

/// <summary>A bar, with an error bar from <paramref name="Low"/> to <paramref name="High"/> if it has them.</summary>
public sealed record Bar(string Name, double Value, double Low = double.NaN, double High = double.NaN)
{
    public Ink Ink { get; init; }

    /// <summary>The value in words, if the plain number will not do.</summary>
    public string? Label { get; init; }
}

/// <summary>Horizontal bars from zero, each under its name, so that long names fit a phone. Every bar is drawn.</summary>
public sealed record BarChart(string Title, Axis Axis, IReadOnlyList<Bar> Bars) : Chart(Title)
{
    private const int RowHeight = 44;
    private const int BarTop = 22;
    private const int BarHeight = 16;

    private protected override Plot Draw()
    {
        var scale = Scale.OfValues(Axis, Bars.SelectMany(bar => new[] { 0, bar.Value, bar.Low, bar.High }));
        var marks = Html.Join(Guides.Columns(scale), Html.Join(Bars.Select((bar, row) => Row(bar, row * RowHeight, scale))));
        return new(marks, Axis.Title, YTitle: null, Keys: []) { Height = (Bars.Count * RowHeight) + 6 };
    }

    private protected override IEnumerable<object?[]> Rows() =>
        [["name", Axis.Title, "low", "high"], .. Bars.Select(bar => new object?[] { bar.Name, bar.Value, bar.Low, bar.High })];

    private static Html Row(Bar bar, int top, Scale scale)
    {
        string label = bar.Label ?? Readable.Number(bar.Value);
        string name = TextWidth.Shorten(bar.Name, Plot.NarrowestWidth + 20 - TextWidth.Of(label));
        string range = bar.High > bar.Low ? $" ({Readable.Number(bar.Low)} to {Readable.Number(bar.High)})" : "";
        double zero = scale.Place(0);
        double end = double.IsFinite(bar.Value) ? scale.Place(bar.Value) : zero;
        return Html.Of($"""
            <g><title>{bar.Name}: {label}{range}</title>
            <text class="name" y="{top + BarTop - 5}">{name}<tspan class="value" dx="8">{label}</tspan></text>
            <rect class="area {bar.Ink.Word()}" x="{Math.Min(zero, end):0.##%}" width="{Math.Abs(end - zero):0.##%}"
             y="{top + BarTop}" height="{BarHeight}"/>
            {ErrorBar(scale.Place(bar.Low), scale.Place(bar.High), top + BarTop + (BarHeight / 2))}</g>
            """);
    }

    private static Html ErrorBar(double low, double high, int y)
    {
        return high > low ? Html.Join(Line(low, high, 0), Line(low, low, 4), Line(high, high, 4)) : Html.Empty;

        Html Line(double from, double to, int reach) =>
            Html.Of($"<line class='error plain' x1='{from:0.##%}' x2='{to:0.##%}' y1='{y - reach}' y2='{y + reach}'/>");
    }
}
