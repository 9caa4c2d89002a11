using Satchel.Files.Logs;
using Satchel.Files.Tables;
using Satchel.Files.Tests.Tables;

namespace Satchel.Files.Tests.Logs;

/// <summary>Logs that hide those who did not buy, and their look-alikes. A bar ends a row, and each comes 12 times.</summary>
public sealed class BuyerTests : IDisposable
{
    private const string Sessions = "a,0,0|a,59,1|b,0,0|b,0,0|b,158,2|a,0,0";

    private readonly TableFolder _folder = new();
    private readonly Remarks _remarks = new();

    [Theory]
    [InlineData("Profit,Qty", "a,29,1|a,29,1|b,49,1|b,-8,1", true)]
    [InlineData("reward,Qty", "a,29,1|a,29,1|b,49,1|b,-8,1", true)]
    [InlineData("Total,Qty", "a,59,1|a,59,1|b,79,1|b,0,1", true)]
    [InlineData("Profit,Qty", "a,29,1|a,0,0|b,0,0|b,-8,1", false)]
    [InlineData("Profit,cost", "a,29,1|a,-1,1|b,-1,1|b,-1,1", false)]
    [InlineData("thumbs,cost", "a,1,1|a,1,1|b,1,1|b,-1,1", false)]
    public void Refunds_do_not_stand_for_those_who_did_not_buy(string header, string rows, bool flawed) =>
        Assert.Equal(flawed, Draft(header, rows).Log.Flaw == LogFlaw.OnlySuccesses);

    [Fact]
    public void Units_that_were_sold_are_not_taken_as_served()
    {
        var draft = Draft("revenue,units", Sessions);

        Assert.Equal((null, 72, LogFlaw.None), (draft.Map["served"], draft.Log.Demand, draft.Log.Flaw));
    }

    [Theory]
    [InlineData(Sessions, true)]
    [InlineData("a,177,3|b,158,2", true)]
    [InlineData("a,590,10|a,1180,20|a,708,12|b,790,10|b,632,8|b,711,9", true)]
    [InlineData("a,590,200|a,0,0|b,790,210|b,0,0", false)]
    [InlineData("a,59,2|a,0,1|b,0,3|b,0,0", false)]
    public void A_served_column_that_counts_sales_is_a_flaw(string rows, bool flawed)
    {
        Assert.Equal(flawed, Draft("revenue,units", rows, ("served", "units")).Log.Flaw == LogFlaw.OnlySuccesses);
        Assert.Equal(flawed, _remarks.Warnings.Any(warning => warning.Contains("'units' counts what was sold")));
    }

    [Fact]
    public void The_status_of_an_order_is_no_feature_but_that_of_a_customer_is() => Assert.Equal(
        ["Marital Status"],
        Draft("reward,Financial Status,Marital Status", "a,0,paid,single|a,9,voided,wed|b,0,voided,wed|b,9,paid,single")
            .LikelyFeatures);

    [Theory]
    [InlineData("a,59,1,order|b,79,-1,refund", "leave them out with --where \"Type=order\"")]
    [InlineData("a,59,1,web|a,79,-1,web", "take each off the row of its sale")]
    public void A_negative_quantity_is_refused_with_a_way_out(string rows, string advice)
    {
        var refusal = Assert.Throws<SatchelException>(
            () => Draft("Price,Qty,Type", $"{rows}|b,79,2,{rows.Split('|')[0].Split(',')[3]}", ("stock", "Qty")));

        Assert.Contains(advice, refusal.Message);
    }

    [Fact]
    public void Another_column_of_times_is_offered_by_the_flag_that_logs_have()
    {
        Draft("reward,Created at,Paid at", "a,0,2026-03-01,2026-03-02|b,9,2026-03-02,2026-03-04|b,0,2026-03-03,2026-03-05");

        Assert.Contains(_remarks.Warnings, warning => warning.EndsWith("give --map time=NAME.", StringComparison.Ordinal));
    }

    [Fact]
    public void What_only_an_orders_first_line_has_is_no_feature()
    {
        var orders = Enumerable.Range(0, 20).Select(order => $"N{order},a,9,EUR\nN{order},b,9,\n");
        string path = _folder.Save("Name,arm,reward,Currency\n" + string.Concat(orders));

        Assert.Empty(LogDraft.Read(path, new(), new(), _remarks).LikelyFeatures);
    }

    public void Dispose() => _folder.Dispose();

    private LogDraft Draft(string header, string rows, params (string, string)[] map)
    {
        string path = _folder.Save($"arm,{header}|{string.Join('|', Enumerable.Repeat(rows, 12))}".Replace('|', '\n'));
        return LogDraft.Read(path, new(), new([("reward", header.Split(',')[0]), .. map]), _remarks);
    }
}
