using Satchel.Files.Logs;
using Satchel.Files.Tables;
using Satchel.Files.Tests.Tables;

namespace Satchel.Files.Tests.Logs;

/// <summary>Logs that hold only orders, and their join to visitors. A bar ends a row, and 03-01 is a day of 2026.</summary>
public sealed class OrderTests : IDisposable
{
    private const string Orders = "time,arm,reward|03-01 09:00,59,59|03-01 23:30,59,59|03-02 00:10,79,79|03-03 12:00,59,59";

    private static readonly CampaignSpec Spec = new("shop", 3, [], [new Arm("59", 200, []), new Arm("79", 200, [])]);

    private readonly TableFolder _folder = new();
    private readonly Remarks _remarks = new();

    [Theory]
    [InlineData("reward", "59 79", true)]
    [InlineData("reward", "1", true)]
    [InlineData("Total", "59 79 59 79 59 79 59 79 59 79 59 0", true)]
    [InlineData("reward", "1 1 1 1 1 1 1 1 1 1 1 0", false)]
    [InlineData("reward", "0.3 0.9 0.7", false)]
    [InlineData("judge_score", "35 80 95", false)]
    public void Only_successes_are_noticed_but_grades_are_not_taken_for_them(string column, string rewards, bool flawed)
    {
        string[] cycle = rewards.Split(' ');
        string path = Save(
            $"arm,{column}|59,{string.Join("|59,", Enumerable.Range(0, 24).Select(i => cycle[i % cycle.Length]))}");
        Log Read(VisitorSource? visitors) => LogTable.Read(path, Spec, new(), new(("reward", column)), _remarks, visitors);

        Assert.Equal(flawed, Read(null).Flaw == LogFlaw.OnlySuccesses);
        Assert.Equal(flawed, _remarks.Warnings.Any(warning => warning.Contains("--visitors FILE", StringComparison.Ordinal)));
        Assert.Equal(LogFlaw.None, Read(new VisitorSource(null, new())).Flaw);
    }

    [Theory]
    [InlineData("Day,Sessions,Bounces|02-28,7,1|03-01,100,2|03-02,90,3|03-03,80,4|03-04,7,5|Total,284,15")]
    [InlineData("hour,n|03-01 00:00,60|03-01 12:00,40|03-02 00:00,50|03-02 12:00,40|03-03 00:00,70|03-03 12:00,10")]
    [InlineData("Date,Device,Visitors|03-01,web,60|03-01,app,40|03-02,web,90|03-03,web,30|03-03,app,50")]
    [InlineData("Date,Variant,Visitors|03-01,59.00,100|03-02,79.00,90|03-03,59.00,80")]
    public void Each_period_goes_to_the_arm_of_its_orders(string visitors)
    {
        Assert.Equal("59 100 118|79 90 79|59 80 59", Joined(Orders, visitors));
        Assert.Empty(_remarks.Warnings);
    }

    [Fact]
    public void Days_are_those_of_the_orders_own_clock_and_periods_may_go_by_number()
    {
        string offset = Orders.Replace(":00,", ":00+01:00,").Replace(":30,", ":30+01:00,").Replace(":10,", ":10+01:00,");

        Assert.Equal("59 100 118|79 90 79|59 80 59", Joined(offset, "Day,n|03-01,100|03-02,90|03-03,80"));
        Assert.Equal("59 90 59|79 80 79", Joined("period,arm,reward|5,59,59|6,79,79", "period,n|4,100|5,90|6,80"));
    }

    [Fact]
    public void Arms_that_ran_side_by_side_need_their_own_visitors_or_even_shares()
    {
        const string Both = "time,arm,reward|03-01,59,59|03-01,79,79|03-02,59,59", Days = "Day,n|03-01,100|03-02,60";

        Assert.Contains("--even-shares", Assert.Throws<SatchelException>(() => Joined(Both, Days)).Message);
        Assert.Equal("59 50 59|79 50 79|59 30 59|79 30 0", Joined(Both, Days, even: true));
        Assert.Equal(
            "59 70 59|79 30 79|59 40 59|79 20 0",
            Joined(Both, "Day,arm,Users|03-01,59,70|03-01,79,30|03-02,59,40|03-02,79,20"));
    }

    [Theory]
    [InlineData("03-01,59,59|03-03,59,59", "59 10 59|59 20 0|59 30 59", "ran before and after")]
    [InlineData("03-01,59,59|03-03,79,79", "59 10 59|none 0 0|79 30 79 PoorlyJoined", "0 orders and 20 visitors")]
    [InlineData("03-02,59,59|03-03,79,79|03-04,79,79", "59 20 59|79 30 79", "1 orders from before or after")]
    public void What_cannot_be_matched_is_warned_of(string orders, string expected, string warning)
    {
        Assert.Equal(expected, Joined($"time,arm,reward|{orders}", "Day,n|03-01,10|03-02,20|03-03,30"));
        Assert.Contains(warning, Assert.Single(_remarks.Warnings));
    }

    [Theory]
    [InlineData(Orders, "Day,n|04-01,100|04-02,90", "no period in common")]
    [InlineData(Orders, "Day,n|03-01,1|03-02,9|03-03,8", "In 2026-03-01 an arm has 2 orders but 1 visitors")]
    [InlineData(Orders, "n|100|90|80", "need a column of dates")]
    [InlineData(Orders, "period,n|1,100|2,90", "goes by time")]
    [InlineData("arm,reward|59,59", "Day,n|03-01,100", "no dates or periods")]
    [InlineData("time,arm,served,reward|03-01,59,9,59", "Day,n|03-01,100", "has its visitors already")]
    public void A_join_that_cannot_be_right_is_refused(string orders, string visitors, string cause) =>
        Assert.Contains(cause, Assert.Throws<SatchelException>(() => Joined(orders, visitors)).Message);

    [Fact]
    public void A_price_is_multiplied_by_its_quantity_or_warned_of()
    {
        string path = Save("Item price,Qty|59,2|79,1");
        decimal Reward(string column) =>
            LogTable.Read(path, Spec, new(), new(("arm", "Item price"), ("reward", column)), _remarks).Totals[0];

        Assert.Equal((197, 138), (Reward("Item price * qty"), Reward("Item price")));
        Assert.Contains("'Item price*Qty'", Assert.Single(_remarks.Warnings));
    }

    public void Dispose() => _folder.Dispose();

    private string Save(string rows) => _folder.Save(rows.Replace("|0", "|2026-0").Replace('|', '\n'));

    private string Joined(string orders, string visitors, bool even = false)
    {
        var source = new VisitorSource(Save(visitors), new()) { EvenShares = even };
        var log = LogTable.Read(Save(orders), Spec, new(), new(), _remarks, source);
        var rows = Enumerable.Range(0, log.Count).Select(row => FormattableString.Invariant(
            $"{(log.Arm(row) < 0 ? "none" : log.Arms[log.Arm(row)])} {log.Served(row)} {log.Entry(row, 0)}"));
        return string.Join('|', rows) + (log.Flaw == LogFlaw.None ? "" : $" {log.Flaw}");
    }
}
