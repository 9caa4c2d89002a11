using System.Globalization;
using System.Text;
using Satchel.Files.Logs;
using Satchel.Files.Tables;
using Satchel.Files.Tests.Tables;
using Satchel.Testing;

namespace Satchel.Files.Tests.Logs;

public sealed class LogTableTests : IDisposable
{
    private static readonly CampaignSpec Spec =
        new("shop", 2, [("stock", 10)], [new Arm("a", 2000, [("stock", 1)]), new Arm("19.90", 2000, [("stock", 1)])]);

    private readonly TableFolder _folder = new();

    [Theory]
    [InlineData("arm,reward,stock\na,1234.5,1\n19.90,0,0\nnone,0,0\n", "")]
    [InlineData("Test of prices\n\nARM;Reward;Stock\nA;1.234,50 €;1\n19,9;0;0\n\nNone;0;\nSumme;1.234,50 €;1\n"
        + "\nSource: shop\n", "")]
    [InlineData("# export\nid\tvariant\tsales, net\tsold\n7\t a \t$1,234.50\tyes\n8\t19.9\t0\tno\n9\tnone\t0\tFALSE\n",
        "arm=variant,reward=sales, net,stock=sold")]
    [InlineData("arm,rows\na,1\n\narm,reward,stock\na,1234.5,1\narm,reward,stock\n19.90,0,0\nnone,0,0\n\narm,mean\na,3\n", "")]
    [InlineData("arm,reward,stock\n\"a,\"\"1,234.5\"\",1\"\n19.90,0,0\n\"none,0,0\"\n", "")]
    [InlineData("channel,arm,reward,stock\nAll,a,1234.5,t\nWeb,19.90,0,f\nAll,none,0,Nein\n", "")]
    public void A_log_reads_the_same_in_any_shape(string text, string map)
    {
        var remarks = new Remarks();

        var log = LogTable.Read(_folder.Save(text), Spec, new(), ColumnMap.Parse(map.Length > 0 ? [map] : []), remarks);

        Assert.Equal("a 1 1234.5 1 | 19.90 1 0 0 | none 1 0 0", Brief(log));
        Assert.Empty(remarks.Warnings);
    }

    [Fact]
    public void A_log_of_totals_is_not_counted_again_in_its_rows_for_all_segments()
    {
        string path = _folder.Save(
            "arm,device,served,reward,stock\na,All,3,9,1\na,Web,3,9,1\n19.90,All,2,0,0\n19.90,Web,2,0,0\n");
        var remarks = new Remarks();

        Assert.Equal("a 3 9 1 | 19.90 2 0 0", Brief(LogTable.Read(path, Spec, new(), new ColumnMap(), remarks)));
        Assert.Contains("'All'", Assert.Single(remarks.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_arm_is_found_however_its_accents_are_stored()
    {
        var spec = Spec with { Arms = [new Arm("Café", 5, [("stock", 1)]), new Arm("Cafe", 5, [("stock", 1)])] };
        string path = _folder.Save("arm,reward,stock\nCafe\u0301,5,1\n");

        Assert.Equal("Café 1 5 1", Brief(LogTable.Read(path, spec, new(), new ColumnMap(), new Remarks())));
    }

    [Fact]
    public void A_workbook_is_a_log_too()
    {
        byte[] book = Xlsx.Of(("About", [["Prices", 2.0]]), ("Log", [["arm", "reward", "stock"], [19.9, 1.234, 1.0]]));

        Assert.Equal("19.90 1 1.234 1", Brief(LogTable.Read(_folder.Save(book), Spec, new(), new ColumnMap(), new Remarks())));
    }

    [Fact]
    public void Names_that_were_guarded_for_spreadsheets_come_back()
    {
        string[] names =
        [
            "=1+1",
            "-10%",
            "@home",
            "'quoted",
            "'=both",
            "# 1",
            "Total",
            "a,\"b\"",
            " padded",
            "2025-03-01",
            "yes",
        ];
        var spec = new CampaignSpec("odd", 1, [("+gifts", 1)], [.. names.Select(name => new Arm(name, 20, [("+gifts", 1)]))]);
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        csv.Row("arm", "reward", "+gifts");
        Array.ForEach(names, name => csv.Text(name).Number(2).Number(1).EndRow());

        var log = LogTable.Read(_folder.Save(text.ToString()), spec, new(), new ColumnMap(), new Remarks());

        Assert.Equal(string.Join(" | ", names.Select(name => $"{name} 1 2 1")), Brief(log));
    }

    [Theory]
    [InlineData("period,served", "7,10|9,5|7,20", null, "30 0 5")]
    [InlineData("time,served", "2025-03-02 09:10,5|2025-03-01 23:59,10|2025-03-01 00:00,20", "1d", "30 5")]
    [InlineData("Created at,served", "13/03/2025,5|15/03/2025,10", "1d", "5 0 10")]
    [InlineData("date,time,served", "2025-03-01,09:10,5|2025-03-01,11:00,10", "1h", "5 0 10")]
    [InlineData("time,served", "1740787200,1|1740787211,2|1740789999,4", null, "3 4")]
    [InlineData("period,time,served", "1,2025-03-01T10:00:00Z,5|2,2025-03-01T10:00:01Z,6", "1d", "5 6")]
    [InlineData("time,period,served", ",1,5|,2,6", null, "5 6")]
    [InlineData("note,served", "x,1|y,2|z,4", null, "3 4")]
    public void Rows_fall_into_periods(string header, string rows, string? length, string demand)
    {
        string text = $"{header},arm,reward,stock\n" + string.Concat(rows.Split('|').Select(row => $"{row},a,0,0\n"));
        var spec = Spec with { PeriodLength = length is null ? null : PeriodLength.Parse(length) };

        var (_, periods) = LogTable.ReadWithPeriods(_folder.Save(text), spec, new(), new ColumnMap(), new Remarks());

        Assert.Equal(demand, string.Join(' ', periods.Demand));
    }

    [Theory]
    [InlineData("segment,spend\na,1\n", "", "no column 'arm'", "'segment', 'spend'", "--map arm=NAME,reward=NAME")]
    [InlineData("arm,reward\na,1\n", "", "no column 'stock'", "--map stock=NAME")]
    [InlineData("arm,reward,stock\na,1,1\n", "rewad=reward", "'rewad'", "Did you mean 'reward'?")]
    [InlineData("arm,reward,stock\na,1,1\n", "arm", "pairs such as")]
    [InlineData("arm,reward,stock\na,1,1\nb,1,1\n", "", "line 3", "'b' is not in the campaign")]
    [InlineData("arm,reward,stock\na,1,1\na,-1,1\n", "", "line 3", "negative")]
    [InlineData("arm,reward,stock\na,1,1\na,refund,1\n", "", "line 3", "'refund'")]
    [InlineData("arm,reward,stock\na,1,1\n,1,1\na,1,1\n", "", "line 3", "no arm")]
    [InlineData("arm,reward,stock\na,1,1\na", "", "line 3", "cut short")]
    [InlineData("arm,reward,stock,probability\na,1,1,25\n", "", "line 2", "'25'", "0 to 1")]
    [InlineData("arm,reward,stock,time\na,1,1,2025-03-01\na,1,1,soon\n", "", "line 3", "'soon'")]
    [InlineData("arm,reward,stock,period\na,1,1,1\na,1,1,99999999\n", "", "99,999,999 periods")]
    public void A_fault_is_refused_with_its_place_and_fix(string text, string map, params string[] expected)
    {
        string message = Assert.Throws<SatchelException>(() =>
            LogTable.ReadWithPeriods(
                _folder.Save(text), Spec, new(), ColumnMap.Parse(map.Length > 0 ? [map] : []), new Remarks())).Message;

        Assert.All(expected, part => Assert.True(message.Contains(part, StringComparison.Ordinal), message));
    }

    [Theory]
    [InlineData("arm,reward,stock\na,,\na,5,1\n", "missing reward as 0 (line 2)")]
    [InlineData("arm,reward,stock\na,5,1\na,5,40\n", "map 'served' to their column (line 3)")]
    [InlineData("arm,reward,stock\na,5,1\na,5,1\n,10,2\n", "as totals (line 4)")]
    public void What_could_be_wrong_is_warned_of(string text, string warning)
    {
        var remarks = new Remarks();

        var log = LogTable.Read(_folder.Save(text), Spec, new(), new ColumnMap(), remarks);

        Assert.Equal(2, log.Count);
        Assert.Contains(warning, Assert.Single(remarks.Warnings));
    }

    [Fact]
    public void A_mangled_log_is_read_or_refused_and_never_crashes()
    {
        var rows = Enumerable.Range(1, 28)
            .Select(day => $"2025-03-{day:00} 10:00,{(day % 2 == 0 ? "a" : "19.90")},{day},{day % 3}.5,1,0.5\n");
        byte[] sample = Encoding.UTF8.GetBytes("time,arm,served,reward,stock,probability\n" + string.Concat(rows));
        int refused = 0;
        for (int seed = 0; seed < 1000; seed++)
        {
            string path = _folder.Save(DialectTests.Mangle(sample, new Random(seed)));
            try
            {
                var log = seed % 2 == 0
                    ? LogTable.ReadWithPeriods(path, Spec, new(), new ColumnMap(), new Remarks()).Log
                    : LogDraft.Read(path, new(), new ColumnMap(), new Remarks()).Log;
                Assert.True(log.Count > 0 && double.IsFinite(log.Demand));
            }
            catch (SatchelException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 200, 950);
    }

    public void Dispose() => _folder.Dispose();

    private static string Brief(Log log) => string.Join(" | ", Enumerable.Range(0, log.Count).Select(row => string.Create(
        CultureInfo.InvariantCulture,
        $"{(log.Arm(row) < 0 ? "none" : log.Arms[log.Arm(row)])} {log.Served(row)} {log.Entry(row, 0)} {log.Entry(row, 1)}")));
}
