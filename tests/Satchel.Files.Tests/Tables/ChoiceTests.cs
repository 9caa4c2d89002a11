using Satchel.Files.Tables;
using Satchel.Testing;

namespace Satchel.Files.Tests.Tables;

/// <summary>Where a reader chooses among columns or rows, it makes the safe choice and says so.</summary>
public sealed class ChoiceTests : IDisposable
{
    private const string Items = "--period-length 1d --column Lineitem quantity";

    private readonly TableFolder _folder = new();

    public static string Case(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", "Cases", name);

    [Theory]
    [InlineData("shopify-filled-down.csv", Items, "2026-03-02 1d: 1 3 2 4 0 0 1 3", "from the column 'Created at'")]
    [InlineData("ads-campaign-total.csv", "--column Impr.", "6600 4600", "each row is taken as a period")]
    [InlineData("stripe-currencies.csv", "--period-length 1d --column Amount", "2026-03-02 1d: 10 11 200 10", "'Currency'")]
    [InlineData("stripe-currencies.csv", "--period-length 1d --column Converted Amount", "2026-03-02 1d: 10 10 10 10", null)]
    [InlineData("stripe-currencies.csv", "--period-length 1d --column Amount --where Currency=EUR",
        "2026-03-02 1d: 10 0 0 10", null)]
    [InlineData("visits.csv.gz", "", "2026-03-02 1d: 10 12 11", null)]
    public void An_export_is_read_right(string file, string flags, string expected, string? warning) =>
        Check(DemandTable.Read(Case(file), TableFolder.Options(flags)), expected, warning);

    [Fact]
    public void Orders_go_by_their_creation_and_never_take_the_time_of_another()
    {
        var series = DemandTable.Read(Case("shopify-refused.csv"), TableFolder.Options(Items));
        var refusal = Assert.Throws<SatchelException>(
            () => DemandTable.Read(Case("shopify-filled-down.csv"), TableFolder.Options($"{Items} --time Paid at")));

        Assert.Equal((18, "2026-03-10", "2026-03-30"), (series.Total, series.First, series.Last));
        Assert.Contains("line 5: '' in the column 'Paid at'", refusal.Message);
    }

    [Theory]
    [InlineData("Shipped,Ordered,n|2025-03-05 10:11,2025-03-01,5|,2025-03-02,6|2025-03-09 08:03,2025-03-03,7", "5 6 7",
        "'Ordered'")]
    [InlineData("Paid,Created,n|2025-03-02,2025-03-01,5|2025-03-05,2025-03-02,6", "5 6", "from the column 'Created'")]
    [InlineData("Campaign,n|Brand,9|Total Care,4|Video,3|All campaigns,16", "9 4 3", "smaller than others")]
    [InlineData("Month,n|Jan,2|Feb,3|Q1 total,5|Apr,4|May,4|Q2 total,8", "2 3 4 4", "no full dates")]
    [InlineData("date,kind,n|2025-03-01,a,5|2025-03-01,Total,9|2025-03-02,a,6", "9 6", "another sum")]
    [InlineData("date,Sales|2025-03-01,$5|2025-03-02,6 €", "5 6", "'$', '€'")]
    [InlineData("date,in,Sales|2025-03-01,USD,5|2025-03-02,JPY,600", "5 600", "'USD', 'JPY'")]
    [InlineData("date,Unit,Qty|2025-03-01,box,5|2025-03-02,pallet,6", "5 6", "--where \"Unit=VALUE\"")]
    [InlineData("date,Currency,Orders|2025-03-01,USD,5|2025-03-02,JPY,6", "5 6", null)]
    [InlineData("date,Status,Qty|2025-03-01,paid,5|2025-03-02,Cancelled,6", "5 6", "'Cancelled'")]
    [InlineData("Order ID,date,Qty|7,2025-03-01,5|8,2025-03-01,1|8,2025-03-01,1|9,2025-03-02,2", "7 2", "repeated")]
    [InlineData("Order ID,date,sku,Total|7,2025-03-01,a,5|7,2025-03-01,b,5|8,2025-03-02,a,3|8,2025-03-02,b,3", "10 6", "each of")]
    [InlineData("date,shop,n|2025-03-01,a,5|2025-03-01,b,|2025-03-02,a,6", "5 6", "add nothing")]
    [InlineData("date,n,tag|2025-03-01,5,x|n,tag,date|6,y,2025-03-02|date,n,tag|2025-03-03,7,z", "5 6 7", null)]
    [InlineData("date,n|2025-03-01,5|date,rank,n|2025-03-02,1,6|2025-03-03,2,7", "5 6 7", "'rank' too")]
    public void Nothing_is_filled_dropped_or_added_up_in_silence(string rows, string values, string? warning)
    {
        var series = _folder.Read(rows.Replace('|', '\n'));

        Assert.Equal(values, TableFolder.Brief(series).Split(": ")[^1]);
        Assert.True(
            warning is null
                ? series.Warnings is []
                : series.Warnings.Any(given => given.Contains(warning, StringComparison.Ordinal)),
            string.Join('\n', series.Warnings));
    }

    [Theory]
    [InlineData("date,shop,n|2025-03-01,a,2|,b,3|2025-03-02,a,1|,b,5|2025-03-03,a,3|,b,4", "as in a pivot table (lines 3, 5, 7)")]
    [InlineData("Order,date,n|#1,2025-03-01,2|#1,,3|#2,2025-03-02,6|#3,2025-03-03,7", "the same 'Order' (line 3)")]
    public void A_time_that_is_filled_down_is_noted(string rows, string note)
    {
        var series = _folder.Read(rows.Replace('|', '\n'));

        Assert.Equal("2025-03-01 1d: 5 6 7", TableFolder.Brief(series));
        Assert.Contains(series.Notes, given => given.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void The_one_sheet_that_has_the_column_is_read()
    {
        object[][] Days(string name, double first) =>
            [["Day", name], [new DateTime(2025, 3, 1), first], [new DateTime(2025, 3, 2), 2.0]];

        byte[] book = Xlsx.Of(("Sales", Days("Orders", 1)), ("Web", Days("Visits", 9)));
        var series = _folder.Read(book, "--column visits");

        Assert.Equal(("2025-03-01 1d: 9 2", "Read the sheet 'Web'."), (TableFolder.Brief(series), Assert.Single(series.Notes)));
        Assert.Contains(
            "sheet 'Web': There is no column 'vists'",
            Assert.Throws<SatchelException>(() => _folder.Read(book, "--column vists")).Message);
    }

    [Theory]
    [InlineData("quantity")]
    [InlineData("Line item qty")]
    [InlineData("units")]
    public void A_missing_column_is_answered_with_the_likely_ones(string typed)
    {
        string[] names = [.. Enumerable.Range(1, 69).Select(i => $"Field {i}"), "Lineitem quantity"];
        string table = $"{string.Join(',', names)}\n{string.Join(',', names.Select(_ => 1))}\n";

        string message = Assert.Throws<SatchelException>(() => _folder.Read(table, $"--column {typed}")).Message;

        Assert.Contains("The columns are 'Lineitem quantity', ", message);
        Assert.Contains("(70 in all)", message);
    }

    [Fact]
    public void A_choice_of_rows_that_leaves_none_is_refused_with_the_values() => Assert.Contains(
        "are 'a', 'b'",
        Assert.Throws<SatchelException>(() => _folder.Read("shop,n\na,5\nb,6\n", "--where shop=c")).Message);

    public void Dispose() => _folder.Dispose();

    private static void Check(DemandSeries series, string expected, string? warning)
    {
        Assert.Equal(expected, TableFolder.Brief(series));
        Assert.Equal(warning is null ? 0 : 1, series.Warnings.Count);
        Assert.All(series.Warnings, given => Assert.Contains(warning, given, StringComparison.Ordinal));
    }
}
