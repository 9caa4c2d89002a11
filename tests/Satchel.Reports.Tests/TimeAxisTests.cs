using Satchel.Reports.Charts;
using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Tests;

public sealed class TimeAxisTests
{
    // In Berlin, 28 March 2027 has 23 hours.
    [Theory]
    [InlineData("1h", 0, 100, "26 Mar@14.5|27 Mar@38.5|28 Mar@62.5|29 Mar@85.5")]
    [InlineData("1h", 30, 54, "18:00@32.5|27 Mar@38.5|06:00@44.5|12:00@50.5")]
    [InlineData("1d", 0, 20, "29 Mar@3.6|5 Apr@10.6|12 Apr@17.6")]
    [InlineData("1w", 0, 13, "29 Mar@0.5|12 Apr@2.5|26 Apr@4.5|10 May@6.5|24 May@8.5|7 Jun@10.5|21 Jun@12.5")]
    [InlineData("1mo", 0, 50, "2028@9.2|2029@21.2|2030@33.2|2031@45.2")]
    public void Ticks_fall_on_round_times_of_the_campaigns_zone(string length, double from, double to, string expected)
    {
        var spec = new CampaignSpec("c", 1000, [], [new("a", 1)])
        {
            Start = new DateTime(2027, 3, 25, 9, 30, 0),
            PeriodLength = PeriodLength.Parse(length),
            Timezone = "Europe/Berlin",
        };

        var scale = Scale.Across(TimeAxis.Of(spec), [from, to]);

        var ticks = scale.Ticks().Select(tick => $"{scale.Axis.Label(tick)}@{Readable.Number(Math.Round(tick, 1))}");
        Assert.Equal(expected, string.Join('|', ticks));
    }

    [Fact]
    public void A_line_is_cut_where_it_leaves_the_range()
    {
        var cut = new Series("a", [0, 10, 20, 30], [0, 100, 200, 0]).Within(5, 25);

        Assert.Equal([(5, 50), (10, 100), (20, 200), (25, 100)], cut.X.Zip(cut.Y));
    }
}
