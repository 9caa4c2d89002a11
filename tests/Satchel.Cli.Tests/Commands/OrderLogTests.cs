using System.Text.Json;
using Satchel.Cli.Tests.Live;

namespace Satchel.Cli.Tests.Commands;

/// <summary>A shop's orders: 59 on ten days and 79 on twenty. The same 200 visitors a day are not among them.</summary>
public sealed class OrderLogTests : IDisposable
{
    private static readonly string[] Map = ["--map", "arm=Lineitem price,reward=Lineitem price,stock=Lineitem quantity"];

    private readonly Sandbox _sandbox = new();

    public OrderLogTests()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", "Cases", "orders-only.csv"), _sandbox.PathOf("orders.csv"));
        var days = Enumerable.Range(1, 30).Select(day => $"2026-11-{day:00},200,{150 + day}\n");
        _sandbox.Write("visits.csv", "Day,Hits,Bounces\n" + string.Concat(days));
    }

    [Fact]
    public async Task Orders_alone_claim_no_gain_and_make_no_prior()
    {
        var draft = (await _sandbox.RunAsync(["init", "--from", "orders.csv", .. Map])).Succeeded();

        var json = await BacktestAsync("--decide", "split", "--report", "page.html");
        var text = (await _sandbox.RunAsync(["backtest", "campaign.yaml", "orders.csv", "--runs", "2", .. Map])).Succeeded();

        Assert.Contains("visitors for each period", draft.Error);
        Assert.Equal("unsupported", json.GetProperty("results")[0].GetProperty("verdict").GetString());
        Assert.Contains("who did not buy are missing", json.GetProperty("warnings").ToString());
        Assert.Contains("No gain can be claimed", text.Out);
        Assert.DoesNotContain("79.00", text.Out);
        Assert.Equal(["campaign", "periods", "results", "logged", "warnings"], json.EnumerateObject().Select(key => key.Name));
        Assert.Equal(["policy", "verdict"], json.GetProperty("results")[0].EnumerateObject().Select(key => key.Name));
        Assert.Contains("No gain can be claimed", _sandbox.Read("page.html"));
        Assert.DoesNotContain("79.00", _sandbox.Read("page.html"));
        Assert.Empty(Warm().Prior);
    }

    [Fact]
    public async Task A_refund_among_a_days_sales_gives_every_arm_a_min()
    {
        var orders = Enumerable.Range(0, 90).Select(i => $"2026-11-{1 + (i / 3):00},{(i < 45 ? 59 : 79)},{(i == 7 ? -8 : 30)}\n");
        _sandbox.Write("profit.csv", "Date,Price,Profit\n" + string.Concat(orders));
        const string Reading = "--map arm=Price,reward=Profit --visitors visits.csv --visitors-column Hits";

        (await _sandbox.RunLineAsync($"init --from profit.csv {Reading}")).Succeeded();
        var json = (await _sandbox.RunLineAsync($"backtest campaign.yaml profit.csv --json --runs 2 {Reading}")).Json;

        Assert.Equal(2, _sandbox.Read("campaign.yaml").Split('\n').Count(line => line.Contains("min: { reward: -8 }")));
        Assert.Equal((89 * 30) - 8, json.GetProperty("logged").GetProperty("reward").GetDouble());
    }

    [Fact]
    public async Task With_their_visitors_the_dear_price_is_not_the_best()
    {
        string[] visitors = ["--visitors", "visits.csv", "--visitors-column", "Hits", "--where", "Lineitem name=Coat"];
        var draft = (await _sandbox.RunAsync(["init", "--from", "orders.csv", .. Map, .. visitors])).Succeeded();

        var json = await BacktestAsync(visitors);

        // 79 sells 4 a day, or 9,480 in all. 59 sells the stock of 198.
        Assert.Contains("--visitors visits.csv --visitors-column Hits", draft.Out);
        Assert.Equal(13_282, json.GetProperty("logged").GetProperty("reward").GetDouble());
        Assert.Equal(59 * 198, json.GetProperty("bestArm").GetProperty("reward").GetDouble(), 6);
        Assert.Equal(13_282, json.GetProperty("optimum").GetDouble(), 6);
        Assert.NotEqual("gain", json.GetProperty("results")[0].GetProperty("verdict").GetString());
        Assert.Equal(
            [("59.00", 2000, 118 * 59), ("79.00", 4000, 80 * 79)],
            Warm().Prior.GroupBy(row => row.Arm)
                .Select(arm => (arm.Key, arm.Sum(row => row.Served), arm.Sum(row => row.Reward))));
    }

    [Fact]
    public async Task The_visitors_flags_need_their_table_which_no_report_replaces()
    {
        (await _sandbox.RunAsync(["init", "--from", "orders.csv", .. Map, "--even-shares"])).Refused("needs --visitors");
        (await _sandbox.RunAsync(["init", "--from", "orders.csv", .. Map, "--visitors", "visits.csv", "--visitors-time", "x"]))
            .Refused("visits.csv", "no column 'x'");
        (await _sandbox.RunAsync(["init", "--from", "orders.csv", .. Map])).Succeeded();
        (await _sandbox.RunLineAsync("backtest campaign.yaml orders.csv --visitors visits.csv --report visits.csv"))
            .Refused("visits.csv");
    }

    public void Dispose() => _sandbox.Dispose();

    private async Task<JsonElement> BacktestAsync(params string[] flags) =>
        (await _sandbox.RunAsync(["backtest", "campaign.yaml", "orders.csv", "--json", "--runs", "2", .. Map, .. flags])).Json;

    private CampaignSpec Warm()
    {
        _sandbox.Write("warm.yaml", _sandbox.Read("campaign.yaml").Replace("# prior:", "prior:", StringComparison.Ordinal));
        return CampaignFile.Open(_sandbox.PathOf("warm.yaml")).Spec;
    }
}
