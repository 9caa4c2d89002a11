using System.Globalization;
using Satchel.Reports.Charts;

namespace Satchel.Reports.Tests;

/// <summary>Every kind of chart, with ordinary data and with awkward data.</summary>
internal static class SampleCharts
{
    public const string Markup = "<script>alert(1)</script> & \"'";

    public static Chart[] All { get; } =
    [
        new LineChart("Demand and its forecast", Axis.Periods with { Label = Date }, new("Visitors a day"),
        [
            Series.ByPeriod("History", Make(120, t => t is > 40 and < 48 ? double.NaN : Wave(t))) with { Ink = Ink.Grey },
            Series.ByPeriod("Forecast", Make(40, t => Wave(t + 120)), first: 121) with
            {
                Ink = Ink.Blue,
                Interval = new(Make(40, t => Wave(t + 120) * 0.8), Make(40, t => Wave(t + 120) * 1.2), "80% interval"),
            },
        ])
        { References = [new("Today", 120, Vertical: true), new("Capacity", 1800, Ink: Ink.Red)], Caption = "Gaps are unknown." },
        new LineChart("Logarithmic", new("Horizon") { Log = true }, new("Regret") { Log = true },
            [.. Enumerable.Range(1, 4).Select(Power)]),
        new LineChart("Many long lines", Axis.Periods, new("Reward"),
            [.. Enumerable.Range(1, 6).Select(k => Series.ByPeriod($"policy {k}", Make(20_000, t => Math.Min(t * k, 70_000))))]),
        new BarChart("Bars", new("Loss (%)"),
        [
            new("oa-ts", 2.2, 1.9, 2.5), new(Markup, -1.5, -4, 1), new(new('W', 128), 38), new(new('長', 60), double.NaN),
        ]),
        new ShareChart("Shares", Axis.Periods, "Share of demand", Make(301, t => t),
        [
            .. Enumerable.Range(0, 12).Select(Fading),
            new("none", Make(300, t => t / 300.0)) { Idle = true, Target = 0.2 },
        ])
        { TargetName = "Best" },
        new LineChart(Markup, new(Markup), new(Markup), [new(new('x', 128), [1e6], [1e-7]) { Stroke = Stroke.Points }]),
        new LineChart("Nearly flat", Axis.Periods, new("Huge") { FromZero = false },
            [new("a", [1e6, 1e6 + 9], [1e15, 1e15 + 1])]),
        new LineChart("Nothing yet", Axis.Periods, new("Reward") { Log = true }, [new("a", [], [])]),
        new ShareChart("No shares yet", Axis.Periods, "Share", [], []),
        new BarChart("No bars yet", new("Reward"), []),
    ];

    public static double[] Make(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static double Wave(int t) => 1000 + (3 * t) + (250 * Math.Sin(t * 2 * Math.PI / 7));

    private static Layer Fading(int k) => new($"arm {k}", Make(300, t => Math.Exp(-t * k / 400.0))) { Target = k < 2 ? 0.4 : 0 };

    private static string Date(double day) =>
        new DateOnly(2027, 1, 1).AddDays((int)day).ToString("O", CultureInfo.InvariantCulture);

    private static Series Power(int k)
    {
        double[] x = [1e3, 1e4, 1e5, 1e6];
        double[] y = [.. x.Select(t => Math.Pow(t, k / 5.0))];
        Interval interval = new([.. y.Select(v => v * 0.6)], [.. y.Select(v => v * 1.4)]);
        return new($"slope {k}/5", x, y) { Stroke = Stroke.Marked, Interval = interval };
    }
}
