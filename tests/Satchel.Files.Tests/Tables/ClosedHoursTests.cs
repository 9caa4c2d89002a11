namespace Satchel.Files.Tests.Tables;

public sealed class ClosedHoursTests : IDisposable
{
    private static readonly DateTime Monday = new(2027, 3, 1);

    private readonly TableFolder _folder = new();

    [Theory]
    [InlineData("")]
    [InlineData("--timezone Europe/Berlin")] // The clocks go forward on 28 March.
    [InlineData("--period-length 1d")]
    public void Nights_lunch_and_weekends_with_no_rows_are_closed(string flags)
    {
        var series = _folder.Read(Rows(24 * 42, 1, time => IsWorkday(time) && time.Hour is >= 9 and < 17 and not 12), flags);

        Assert.DoesNotContain(null, series.Values);
        Assert.Equal(30 * 7 * 5, series.Total);
        Assert.Contains(series.Notes, note => note.Contains("as closed") && note.Contains("Saturdays"));
        Assert.Empty(series.Warnings);
    }

    [Fact]
    public void A_day_that_is_missing_once_stays_unknown()
    {
        var series = _folder.Read(Rows(20, 24, time => time.DayOfWeek != DayOfWeek.Sunday && time.Day != 10));

        Assert.Equal("2027-03-01 1d: 5 5 5 5 5 5 0 5 5 ? 5 5 5 0 5 5 5 5 5 5", TableFolder.Brief(series));
    }

    [Fact]
    public void One_weekend_is_enough() =>
        Assert.Equal("2027-03-01 1d: 5 5 5 5 5 0 0 5 5", TableFolder.Brief(_folder.Read(Rows(9, 24, IsWorkday))));

    [Fact]
    public void One_special_opening_keeps_its_value_and_opens_no_other_Sunday()
    {
        var series = _folder.Read(Rows(100, 24, time => time.DayOfWeek != DayOfWeek.Sunday || time.Day == 7));

        Assert.Equal((5, 0), (series.Values[6], series.Values[13]));
    }

    [Fact]
    public void Rows_that_are_missing_by_chance_close_nothing() => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var random = new Random(seed);

        Assert.DoesNotContain(0, _folder.Read(Rows(400, 1, _ => random.NextDouble() > 0.02 * seed)).Values);
    });

    [Fact]
    public void Offsets_that_change_tell_the_zone()
    {
        const string Table = "time,calls\n2027-03-28T00:00+01:00,1\n2027-03-28T01:00+01:00,2\n2027-03-28T03:00+02:00,3\n";
        var dates = _folder.Read(Table).Dates!;

        Assert.Equal([1, 3, 4], new[] { -1, 0, 1 }.Select(period => dates.WallAt(period).Hour));
    }

    public void Dispose() => _folder.Dispose();

    private static bool IsWorkday(DateTime time) => time.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);

    private static string Rows(int periods, int hours, Func<DateTime, bool> hasRow) => "time,calls\n" + string.Concat(
        Enumerable.Range(0, periods).Select(t => Monday.AddHours(t * hours)).Where(hasRow).Select(time => $"{time:s},5\n"));
}
