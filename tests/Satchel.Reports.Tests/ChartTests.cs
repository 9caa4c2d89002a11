using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using Satchel.Reports.Charts;
using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Tests;

public class ChartTests
{
    [Fact]
    public void A_point_is_drawn_where_its_values_say()
    {
        var chart = new LineChart("t", new("x") { Log = true }, new("y"), [new("a", [1, 10, 100], [0, 25, 100])]);

        Assert.Equal("M0 240L320 180L640 0", PathOf(chart, "line blue"));
    }

    [Fact]
    public void An_unknown_value_leaves_a_gap()
    {
        var chart = Line([100, 100, double.NaN, 0, 0]);

        Assert.Equal("M0 0L160 0M480 240L640 240", PathOf(chart, "line blue"));
    }

    [Fact]
    public void A_million_periods_draw_small_and_keep_their_one_burst()
    {
        var chart = Line(SampleCharts.Make(1_000_001, t => t == 500_000 ? 100 : t % 7));

        Assert.Contains("L320 0L", PathOf(chart, "line fine blue"), StringComparison.Ordinal);
        Assert.InRange(chart.ToHtml().ToString().Length, 0, 20_000);
    }

    [Fact]
    public void Shares_are_divided_by_each_steps_total_and_small_layers_are_folded()
    {
        Layer[] layers = [.. Enumerable.Range(0, 1000).Select(arm => new Layer($"arm {arm}", [arm == 500 ? 999 : 1]))];
        var chart = new ShareChart("t", Axis.Periods, "y", [0, 1], layers);

        var names = XDocument.Parse(chart.ToSvg()).Descendants().Select(element => element.Value);

        Assert.Superset(new HashSet<string> { "arm 500", "993 others" }, names.ToHashSet());
        Assert.Contains("\narm 500,0,1,0.5\n", chart.ToCsv(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_numbers_are_unrounded_and_names_are_not_formulas()
    {
        var chart = new BarChart("t", new("Loss, %"), [new("=1+\"a\"", -0.1 - 0.2, -1, 2), new("b", double.NaN)]);

        Assert.Equal("name,\"Loss, %\",low,high\n\"'=1+\"\"a\"\"\",-0.30000000000000004,-1,2\nb,,,\n", chart.ToCsv());
    }

    [Fact]
    public void The_readers_culture_changes_nothing()
    {
        string[] expected = [.. SampleCharts.All.Select(chart => chart.ToSvg())];

        CultureInfo.CurrentCulture = new("sv-SE");

        Assert.Equal(expected, SampleCharts.All.Select(chart => chart.ToSvg()));
    }

    [Fact]
    public void Any_name_and_any_numbers_give_well_formed_svg_with_finite_places()
    {
        Gen<double>[] odd = [Gen.Const(0.0), Gen.Const(double.NaN), Gen.Const(double.PositiveInfinity)];
        var value = Gen.OneOf([Gen.Double[-1e15, 1e15], Gen.Double[0, 1e-9], .. odd]);
        var cases = Gen.Select(Gen.String, value.Array[0, 8], Gen.Bool);
        Assert.All(Enumerable.Range(0, 500), seed =>
        {
            var (name, values, log) = cases.Generate(new PCG(1, (uint)seed), null, out _);
            var chart = new LineChart(name, Axis.Periods, new(name) { Log = log }, [Series.ByPeriod(name, values)]);
            var attributes = XDocument.Parse(chart.ToSvg()).Descendants().Attributes();
            Assert.DoesNotMatch("NaN|Infinity", string.Concat(attributes));
        });
    }

    [Theory]
    [InlineData(0, 87, false, "0 20 40 60 80 100")]
    [InlineData(-0.3, 0.3, false, "-0.3 -0.2 -0.1 0 0.1 0.2 0.3")]
    [InlineData(0, 2.4e6, false, "0 500k 1M 1.5M 2M 2.5M")]
    [InlineData(3, 40, true, "2 5 10 20 50")]
    [InlineData(3e-5, 40, true, "1e-4 0.001 0.01 0.1 1 10")]
    public void Ticks_fall_on_round_numbers(double min, double max, bool log, string expected)
    {
        var scale = Scale.OfValues(new("y") { Log = log }, [min, max]);

        Assert.Equal(expected, string.Join(' ', scale.Ticks().Select(Readable.Brief)));
    }

    private static LineChart Line(double[] values) => new("t", Axis.Periods, new("y"), [Series.ByPeriod("a", values)]);

    private static string PathOf(Chart chart, string style) =>
        (string)XDocument.Parse(chart.ToSvg()).Descendants()
            .Last(element => (string)element.Attribute("class") == style).Attribute("d");
}
