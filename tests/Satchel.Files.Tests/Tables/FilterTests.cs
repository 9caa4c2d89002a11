namespace Satchel.Files.Tests.Tables;

/// <summary>Rows that a filter would lose though the user meant them.</summary>
public sealed class FilterTests : IDisposable
{
    private const string Orders = """
        Name,Status,Date,Item,Size,Quantity
        #1001,paid,2026-03-01,Scarf,S,1
        #1001,,2026-03-01,Coat,,2
        #1001,,2026-03-01,Hat,M,4
        #1002,refunded,2026-03-02,Scarf,M,8
        #1002,,2026-03-02,Coat,S,16
        #1003,paid,2026-03-02,Coat,S,32
        #1004,,2026-03-03,Coat,M,64
        """;

    private readonly TableFolder _folder = new();

    [Fact]
    public void Further_lines_take_their_orders_value_but_another_order_does_not()
    {
        var series = _folder.Read(Orders, "--column Quantity --where Status=paid");

        Assert.Equal("2026-03-01 1d: 7 32", TableFolder.Brief(series));
        Assert.Contains("Gave the further lines of each 'Name' the 'Status' of its first (lines 3, 4, 6).", series.Notes);
        Assert.EndsWith("(line 8).", Assert.Single(series.Warnings, warning => warning.Contains("nothing in the column")));
    }

    [Fact]
    public void What_each_line_has_for_itself_is_not_filled_down()
    {
        var series = _folder.Read(Orders, "--column Quantity --where Size=S");

        Assert.Equal("2026-03-01 1d: 1 48", TableFolder.Brief(series));
        Assert.EndsWith("(line 3).", Assert.Single(series.Warnings, warning => warning.Contains("nothing in the column")));
    }

    [Fact]
    public void A_match_in_a_later_item_of_a_list_is_warned_of()
    {
        const string Records = """
            {"date": "2026-03-01", "items": [{"title": "Coat", "n": 1}]}
            {"date": "2026-03-02", "items": [{"title": "Scarf", "n": 2}, {"title": "Coat", "n": 4}]}
            {"date": "2026-03-02", "items": [{"title": "Coat", "n": 8}, {"title": "Hat", "n": 16}]}
            """;

        var series = _folder.Read(Records, "--column items.0.n --where items.0.title=Coat");

        Assert.Equal(9, series.Total);
        Assert.EndsWith("export a row for each item (line 2).", Assert.Single(series.Warnings));
    }

    public void Dispose() => _folder.Dispose();
}
