using Satchel.Files.Tables;

namespace Satchel.Files.Tests.Tables;

/// <summary>Exports that omit some days. They start on a Monday, and a dot is a day with no row.</summary>
public sealed class MissingPeriodTests : IDisposable
{
    private const string Rare = "1.1......2.....1.....1..1...1";

    private readonly TableFolder _folder = new();

    [Theory]
    [InlineData(Rare, "", "10100000020000010000010010001", "--missing unknown")]
    [InlineData("12.1311.21.121", "", "12013110210121", "--missing unknown")]
    [InlineData("8.9......7.....9.....8..9...8", "", "8?9??????7?????9?????8??9???8", "--missing zero")]
    [InlineData("12.1311.20.121", "", "12?1311?20?121", "--missing zero")]
    [InlineData(Rare, "--missing unknown", "1?1??????2?????1?????1??1???1", null)]
    [InlineData("89.78", "--missing zero", "89078", null)]
    public void Days_with_no_row_are_zero_where_small_counts_never_are(string days, string flags, string values, string? fix)
    {
        var series = Read(days, flags);

        Assert.Equal(values, string.Concat(series.Values.Select(value => value is null ? '?' : (char)('0' + value))));
        Assert.Equal(fix is null ? [] : [$"{fix}."], series.Warnings.Select(warning => warning.Split("give ")[^1]));
    }

    [Fact]
    public void Weeks_of_such_days_lack_nothing()
    {
        var series = Read(Rare, "--period-length 1w");

        Assert.Equal("2027-03-01 1w: 2 2 1 2", TableFolder.Brief(series));
        Assert.DoesNotContain(series.Warnings, warning => warning.Contains("lack some"));
    }

    [Fact]
    public void Empty_cells_are_zero_if_the_user_says_so() =>
        Assert.Equal("5 0 0 7", TableFolder.Brief(_folder.Read("period,n\n1,5\n2,\n4,7\n", "--missing zero")));

    public void Dispose() => _folder.Dispose();

    private DemandSeries Read(string days, string flags)
    {
        var rows = days.Index().Where(day => day.Item != '.').Select(day => $"2027-03-{day.Index + 1:00},{day.Item}\n");
        return _folder.Read("Date,Orders\n" + string.Concat(rows), flags);
    }
}
