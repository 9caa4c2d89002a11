using Satchel.Files.Logs;
using Satchel.Files.Tables;
using Satchel.Files.Tests.Tables;

namespace Satchel.Files.Tests.Logs;

/// <summary>What is drafted from logs in the shapes of real exports.</summary>
public sealed class DraftTests : IDisposable
{
    private readonly TableFolder _folder = new();
    private readonly Remarks _remarks = new();

    [Theory]
    [InlineData("requests.jsonl", "", "small large; 12 served; 8, usd 0.066")]
    [InlineData("nbsp-arm.csv", "", "low price high price; 400 served; 737, stock 33")]
    [InlineData("joined-logs.csv", "", "a; 600 served; 180, usd 12, gifts 300")]
    [InlineData("llm-usage.csv", "arm=model_permaslug,reward=streamed", "acme/small acme/large; 4 served; 3, cost_total 0.421")]
    [InlineData(
        "ab-blank-day.csv",
        "arm=Campaign Name,reward=# of Purchase,served=# of Impressions",
        "Control Test; 43300 served; 171, Spend [USD] 565")]
    public void An_export_has_its_right_totals(string file, string map, string expected) =>
        Assert.Equal(expected, Brief(Draft(ChoiceTests.Case(file), map).Log));

    [Fact]
    public void An_empty_day_is_skipped_with_a_warning()
    {
        Draft(ChoiceTests.Case("ab-blank-day.csv"), "arm=Campaign Name,reward=# of Purchase");

        Assert.Contains(_remarks.Warnings, warning => warning.EndsWith("they used (line 3).", StringComparison.Ordinal));
    }

    [Fact]
    public void Arms_that_look_the_same_are_one()
    {
        var log = Draft(ChoiceTests.Case("nbsp-arm.csv"), "").Log;

        Assert.Equal([418, 319], log.RowsByArm().Select(rows => rows.Sum(row => log.Entry(row, 0))));
        Assert.Contains(_remarks.Notes, note => note.Contains("for the same arm", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("price", "59.00|59|５９．０|79", "59.00 79")]
    [InlineData("price", "$5|5 €", "$5 5 €")]
    [InlineData("version", "1.1|1.10", "1.1 1.10")]
    [InlineData("offer", "a-b\u00A0c|A\u2011b\u200B  c", "a-b c")]
    public void Spellings_are_merged_only_where_they_mean_the_same(string column, string cells, string arms)
    {
        string text = $"{column},reward\n" + string.Concat(cells.Split('|').Select(cell => $"{cell},1\n"));

        Assert.Equal(arms, string.Join(' ', Draft(_folder.Save(text), $"arm={column}").Log.Arms));
    }

    [Fact]
    public void Only_mapped_resources_get_a_budget_and_each_arm_has_its_own_max()
    {
        var draft = Draft(ChoiceTests.Case("llm-usage.csv"), "arm=model_permaslug,usd=cost_total,reward=streamed");

        Assert.Equal(["usd"], draft.Log.Resources);
        Assert.Equal([[1, 0.0006], [1, 0.3]], draft.Max);
        Assert.Contains(_remarks.Notes, note => note.Contains("no budget for 'tokens_prompt'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("model,ok,cost_cache,cost_total,tokens", "arm=model,reward=ok", "cost_total")]
    [InlineData("ad,sales,Reach,Clicks,Frequency", "arm=ad,reward=sales", "")]
    [InlineData("price,total,Taxes,Item quantity,Shipping", "arm=price,reward=total", "Item quantity")]
    [InlineData("arm,reward,latency_ms,usd,prompt_tokens", "", "usd")]
    [InlineData("arm,reward,tokens,calls,slots", "", "tokens calls slots")]
    public void With_none_mapped_only_what_looks_like_a_resource_gets_a_budget(string header, string map, string resources) =>
        Assert.Equal(resources, string.Join(' ', Draft(_folder.Save($"{header}\na,1,1,2,3\nb,0,1,2,3\n"), map).Log.Resources));

    [Theory]
    [InlineData("reward,usd", "30,20|36,25", 1, 0.025)]
    [InlineData("reward,stock", "590,10|295,5", 59, 1)]
    [InlineData("revenue,stock", "500,10|300,5", 60, 1)]
    [InlineData("reward,clicks", "3,40|5,45", 1, 1)]
    public void Totals_give_the_most_of_one_event_but_a_cost_is_spread_over_all(
        string header, string rows, double reward, double use)
    {
        string text = $"arm,served,{header}\na,1000,{rows.Replace("|", "\na,1000,")}\n";
        string map = header.StartsWith("revenue", StringComparison.Ordinal) ? "reward=revenue" : "";

        Assert.Equal([reward, use], Draft(_folder.Save(text), map).Max[0]);
    }

    [Fact]
    public void What_only_some_arms_send_is_a_resource_under_any_name()
    {
        var rows = Enumerable.Range(0, 40).Select(i => $"{(i % 2 == 0 ? "letter,1" : "nothing,0")},{i % 3 / 2},{i % 5}\n");
        string path = _folder.Save("segment,emails,newbie,spend\n" + string.Concat(rows));

        Assert.Equal(["emails"], Draft(path, "arm=segment,reward=spend").Log.Resources);
    }

    [Fact]
    public void A_services_log_is_read_by_dotted_names_without_its_other_records()
    {
        string path = _folder.Save("""
            {"msg": "started", "pid": 7}
            {"model": "a", "eval": {"ok": true}, "usage": {"prompt_tokens": 812, "cost": 1.25e-3}}
            {"msg": "reloaded"}
            {"model": "b", "eval": {"ok": false}, "usage": {"prompt_tokens": 90, "cost": 0.002}}
            """);

        Assert.Equal("a b; 2 served; 1, usd 0.00325", Brief(Draft(path, "arm=model,reward=eval.ok,usd=usage.cost").Log));
        Assert.Equal("Skipped records that have no arm and no outcome (lines 1, 3).", Assert.Single(_remarks.Warnings));
    }

    public void Dispose() => _folder.Dispose();

    private static string Brief(Log log) => FormattableString.Invariant(
        $"{string.Join(' ', log.Arms)}; {log.Demand} served; {(double)log.Totals[0]}")
        + string.Concat(log.Resources.Select((name, i) => FormattableString.Invariant($", {name} {(double)log.Totals[i + 1]}")));

    private LogDraft Draft(string path, string map) =>
        LogDraft.Read(path, new(), ColumnMap.Parse(map.Length > 0 ? [map] : []), _remarks);
}
