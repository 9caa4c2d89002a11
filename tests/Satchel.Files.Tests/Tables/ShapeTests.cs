namespace Satchel.Files.Tests.Tables;

/// <summary>Each kind of shape that a table of demand can have, in its smallest form.</summary>
public sealed class ShapeTests : IDisposable
{
    private readonly TableFolder _folder = new();

    [Theory]
    [InlineData("date,n\r2025-03-01,5\r2025-03-02,6\r2025-03-03,7\r")]
    [InlineData("\n\ndate,n\r\r\n2025-03-01,5\r\r\n2025-03-02,6\n,\n2025-03-03,7\u001A")]
    [InlineData("date , n\n 2025-03-01 , \"5\"\n\"2025-03-02\" ,=\"6\"\n2025-03-03,7,\n")]
    [InlineData("| date | n |\n|---|---|\n| 2025-03-01 | 5 |\n| 2025-03-02 | 6 |\n| 2025-03-03 | 7 |\n")]
    [InlineData("date        n\n2025-03-01  5\n2025-03-02  6\n2025-03-03  7\n")]
    [InlineData("2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n")]
    [InlineData("Visits by day\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n")]
    [InlineData("# date,n\n2025-03-01,5\n# a holiday\n2025-03-02,6\n#2025-03-02,60\n2025-03-03,7\n")]
    [InlineData("#,date,n\n1,2025-03-01,5\n2,2025-03-02,6\n3,2025-03-03,7\n")]
    [InlineData(",date,n\n0,2025-03-01,5\n1,2025-03-02,6\n2,2025-03-03,7\n")]
    [InlineData(",n\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n")]
    [InlineData("Report,Visits\nFrom,2025-03-01\nTo,2025-03-03\nAccount,12345\ndate,n\n2025-03-01,5\n"
        + "2025-03-02,6\n2025-03-03,7\n")]
    [InlineData("Export, März, alle Filialen;\n;\nDatum;Wert\n;kWh\n01.03.2025;5,0\n02.03.2025;6,0\n"
        + "03.03.2025;7,0\nSumme;18,0\n")]
    [InlineData("Country,Users\nNL,4\nPT,3\nDE,3\nFR,2\n\nDate,Users\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n")]
    [InlineData("Date,Users\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\nCountry,Users\nNL,4\nPT,3\n")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n\uFEFFdate,n\n2025-03-03,7\n")]
    [InlineData("Week 1\ndate,n\n2025-03-01,5\n2025-03-02,6\nWeek total,11\n\nWeek 2\ndate,n\n2025-03-03,7\n")]
    [InlineData("date,n\nTotal,18\n2025-03-03,7\n2025-03-02,6\n2025-03-01,5\nAverage,6\n\n"
        + "Exported,2025-04-01\n© Shop\n(3 rows)\n")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\nÖsszesen,18\n")]
    [InlineData("date,n\n2025-03-01 - 2025-03-03,18\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n")]
    [InlineData("date,shop,n\n2025-03-01,a,2\n2025-03-01,b,3\n2025-03-01,Total,5\n2025-03-02,Total Care,6\n2025-03-03,b,7\n")]
    [InlineData("day,area,n\n1 Mar 2025,EU,5\n1 Mar 2025,NL,2\n1 Mar 2025,PT,3\n2 Mar 2025,EU,6\n"
        + "2 Mar 2025,NL,1\n2 Mar 2025,PT,5\n"
        + "3 Mar 2025,EU,7\n3 Mar 2025,NL,3\n3 Mar 2025,PT,4\n")]
    [InlineData("date,shop,n\n2025-03-01,a,2\n,b,3\n2025-03-02,a,1\n,b,5\n2025-03-03,a,3\n,b,4\n")]
    [InlineData("date,note,n\n2025-03-01,\"a, b\n\"\"c\"\"\",5\n2025-03-02,12\" pipe,6\n2025-03-03,a;b;c,7\n")]
    [InlineData("Metric,2025-03-01,2025-03-02,2025-03-03,Total\nVisits,5,6,7,18\n")]
    [InlineData("Year,Month,Day,n\n2025,3,1,5\n2025,3,2,6\n2025,March,3,7\n")]
    [InlineData("Date,Desktop,Mobile,Total\n2025-03-01,1,4,5\n2025-03-02,2,4,6\n2025-03-03,4,3,7\n")]
    [InlineData("Date,table,Views,Hours watched,Views YTD\n2025-03-01,0,5,1.5,5\n2025-03-02,0,6,2,11\n2025-03-03,0,7,3,18\n")]
    [InlineData("Date,n\n-,-\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n")]
    [InlineData("Date,n\n45717,5\n45718,6\n45719,7\n")]
    [InlineData("Exported,Week,Date,Weekday,Store ID,Visits,Bounce rate,Revenue\n2025-04-01,9,2025-03-01,6,1,5,0.2,$3\n"
        + "2025-04-01,9,2025-03-02,7,1,6,0.3,$4\n2025-04-01,10,2025-03-03,1,1,7,0.1,$5\n")]
    [InlineData("time,n\n2025-03-01T00:00:00+01:00,5\n2025-03-02T00:00:00+01:00,6\n2025-03-03T00:00:00+02:00,7\n")]
    [InlineData("\"date,n\"\n\"2025-03-01,5\"\n\"2025-03-02,6\"\n\"2025-03-03,7\"\n")]
    [InlineData("date,shop,n\n\"2025-03-01,\"\"a, b\"\",5\"\n2025-03-02,c,6\n\"2025-03-03,\"\"a, b\"\",7\"\n")]
    [InlineData("\"Visits, 2025\"\n\"Shop, 12\"\ndate,n\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n\"© Shop, 2025\"\n")]
    [InlineData("\"date\" \"n\"\n\"1\" 2025-03-01 5\n\"2\" 2025-03-02 6\n\"3\" 2025-03-03 7\n")]
    [InlineData("日付,件数,売上\n2025/3/1,5件,90円\n2025/3/2,6件,80円\n2025/3/3,7件,70円\n")]
    [InlineData("Day,Sessions,Sessions (previous_period)\n2025-03-01,5,1\n2025-03-02,6,2\n2025-03-03,7,4\n")]
    public void A_layout_gives_the_same_days_with_no_warning(string table)
    {
        var series = _folder.Read(table);

        Assert.Equal("2025-03-01 1d: 5 6 7", TableFolder.Brief(series));
        Assert.Empty(series.Warnings);
    }

    [Theory]
    [InlineData("period,demand\n1,985\n2,801\n3,1349\n", "--period-length 1h", "985 801 1349")]
    [InlineData("period,demand\n4,7\n2,1\n2,5\n1,5\n,18\n", "", "5 6 ? 7")]
    [InlineData("period,demand\n1,1.125\n2,2.250\n3,3\n", "", "1.125 2.25 3")]
    [InlineData("1,20\n2,35\n3,41\n", "", "20 35 41")]
    [InlineData("5\nNA\n7\n", "", "5 ? 7")]
    [InlineData("Wert\n5,25\n6,5\n7,75\n", "", "5.25 6.5 7.75")]
    [InlineData("Page views\n933\n1 020\n1 633\n", "", "933 1020 1633")]
    [InlineData("hour,n\n22,5\n23,6\n0,7\n1,8\n", "", "5 6 7 8")]
    [InlineData("n\n1\n2\n3\n4\n5\n6\n21\n", "", "1 2 3 4 5 6")]
    public void A_table_with_no_times_is_read_by_row(string table, string flags, string expected) =>
        Assert.Equal(expected, TableFolder.Brief(_folder.Read(table, flags)));

    [Theory]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,n/a\n2025-03-03,\n2025-03-05,0\n", "", "2025-03-01 1d: 5 ? ? ? 0")]
    [InlineData("month,n\n2025-01-31,5\n2025-02-28,6\n2025-03-31,7\n", "", "2025-01-01 1mo: 5 6 7")]
    [InlineData("month,n\n2025-01-15,5\n2025-02-01,6\n2025-03-01,7\n", "", "2025-01-01 1mo: 5 6 7")]
    [InlineData("when,n\nNov-24,5\nDec-24,6\nJan-25,7\n", "", "2024-11-01 1mo: 5 6 7")]
    [InlineData("Year month,n\n202412,5\n202501,6\n", "", "2024-12-01 1mo: 5 6")]
    [InlineData("Year,Quarter,n\n2024,Q4,5\n2025,Q1,6\n", "", "2024-10-01 3mo: 5 6")]
    [InlineData("Year,n\n2023,5\n2024,6\n", "", "2023-01-01 12mo: 5 6")]
    [InlineData("Week,n\n202452,5\n202501,6\n", "", "2024-12-23 1w: 5 6")]
    [InlineData("week,n\n2025-01-01,5\n2025-01-06,6\n2025-01-13,7\n2025-01-20,8\n", "", "2024-12-30 1w: 5 6 7 8")]
    [InlineData("Date,Hour,n\n2025-03-01,23,5\n2025-03-02,0,6\n", "", "2025-03-01T23:00:00 1h: 5 6")]
    [InlineData("Date,Hour,n\n2025-03-01,24,5\n2025-03-02,1,6\n", "", "2025-03-01T23:00:00 1h: 5 6")]
    [InlineData("Datum;Uhrzeit;n\n13.03.2025;00:00;5\n13.03.2025;00:15;6\n", "", "2025-03-13T00:00:00 15m: 5 6")]
    [InlineData("Date,Avg. time,n\n2025-03-01,00:02:13,5\n2025-03-02,00:01:50,6\n", "", "2025-03-01 1d: 5 6")]
    [InlineData("ts,n\n1740787201,5\n1740787259,6\n1740787322,7\n1740787380,8\n", "", "2025-03-01T00:00:01Z 1m: 5 6 7 8")]
    [InlineData("time,n\n2025-03-29 18:00,5\n2025-03-30 00:00,6\n2025-03-30 06:00,7\n", "--timezone Europe/Berlin",
        "2025-03-29T18:00:00 6h: 5 6 7")]
    [InlineData("time,n\n2025-03-30 01:00,5\n2025-03-30 03:00,6\n2025-03-30 04:00,7\n", "", "2025-03-30T01:00:00 1h: 5 ? 6 7")]
    [InlineData("time,n\n2025-03-30 01:00,5\n2025-03-30 03:00,6\n", "--timezone Europe/Berlin",
        "2025-03-30T01:00:00+01:00 1h: 5 6")]
    [InlineData("time,n\n2025-10-26 03:00,8\n2025-10-26 02:00,7\n2025-10-26 02:00,6\n2025-10-26 01:00,5\n",
        "--timezone Europe/Berlin",
        "2025-10-26T01:00:00+02:00 1h: 5 6 7 8")]
    [InlineData("time,n\n2025-03-28T23:00Z,5\n2025-03-29T23:00Z,6\n2025-03-30T22:00Z,7\n", "--timezone europe/berlin",
        "2025-03-29 1d: 5 6 7")]
    [InlineData("time,n\n2025-03-28T23:00Z,5\n2025-03-29T23:00Z,6\n2025-03-30T22:00Z,7\n", "", "2025-03-28T23:00:00Z 1d: 5 6 7")]
    [InlineData("time,n\n2025-03-01 00:00,2\n2025-03-01 12:00,3\n2025-03-02 00:00,1\n2025-03-02 12:00,5\n",
        "--period-length 1d", "2025-03-01 1d: 5 6")]
    [InlineData("Created\n2025-03-01 09:13\n2025-03-01 17:50\n2025-03-03 08:01\n", "--period-length 1d", "2025-03-01 1d: 2 0 1")]
    [InlineData("Order ID,Date,Total\n7,2025-03-01,9.5\n8,2025-03-01,3\n9,2025-03-02,4\n10,2025-03-04,4\n", "",
        "2025-03-01 1d: 2 1 0 1")]
    [InlineData("at,Qty,Price\n2025-03-01 09:13,2,9\n2025-03-01 17:50,3,9\n2025-03-03 08:01,1,9\n", "--period-length 1d",
        "2025-03-01 1d: 5 0 1")]
    [InlineData("at,Qty\n2025-03-01 09:13,2\n2025-03-01 17:50,3\n2025-03-03 08:01,1\n", "--period-length 1d --column rows",
        "2025-03-01 1d: 2 0 1")]
    [InlineData("date,metric,value\n2025-03-01,users,1\n2025-03-01,views,5\n2025-03-02,views,6\n", "--column Views",
        "2025-03-01 1d: 5 6")]
    [InlineData("Item,1 Mar 2025,2 Mar 2025,3 Mar 2025\nApples,1,2,3\nPears,5,6,7\n", "--column pears", "2025-03-01 1d: 5 6 7")]
    [InlineData("date,n,n\n2025-03-01,1,5\n2025-03-02,1,6\n", "--column 3", "2025-03-01 1d: 5 6")]
    [InlineData("Date,A\n2025-03-01,1\n2025-03-02,2\n\nDate,B\n2025-03-01,5\n2025-03-02,6\n", "--column B", "2025-03-01 1d: 5 6")]
    [InlineData("date,n\n03/12/2025,5\n03/13/2025,6\n", "", "2025-03-12 1d: 5 6")]
    [InlineData("date,n\n01/03/2025,5\n02/03/2025,6\n", "--date-order mdy", "2025-01-03 1mo: 5 6")]
    [InlineData("date,n\n25-03-01,5\n25-03-02,6\n25-03-03,7\n", "", "2025-03-01 1d: 5 6 7")]
    [InlineData("date;n\n2025-03-01;1,234\n2025-03-02;2,5\n", "", "2025-03-01 1d: 1.234 2.5")]
    [InlineData("date;n;price\n2025-03-01;1.234;2,50\n2025-03-02;2.345;3\n", "", "2025-03-01 1d: 1234 2345")]
    [InlineData("date;n\n2025-03-01;1,234\n2025-03-02;2,345\n", "--decimal point", "2025-03-01 1d: 1234 2345")]
    [InlineData("date,Sesso\u0303es,n\n2025-03-01,5,1\n2025-03-02,6,2\n", "--column sessões", "2025-03-01 1d: 5 6")]
    [InlineData("date,name,value\n2025-03-01,views,5\n2025-03-01,clicks,1\n", "--column value", "2025-03-01 1d: 6")]
    [InlineData("Date,Interval ending,n\n2025-03-01,23:45,5\n2025-03-01,24:00,6\n2025-03-02,00:15,7\n2025-03-02,00:30,8\n",
        "", "2025-03-01T23:30:00 15m: 5 6 7 8")]
    [InlineData("Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Total\n2025,1,2,3,4,5,6,,21\n", "", "2025-01-01 1mo: 1 2 3 4 5 6")]
    [InlineData("Year,Jan,Feb,Mar,Apr,May,Jun\n2024,1,2,3,4,5,6\n2025,7,8\n", "--column Feb", "2024-01-01 12mo: 2 8")]
    [InlineData("Day,Line,0:00,4:00,8:00,12:00,16:00,20:00\n2025-03-01,a,1,2,3,4,5,6\n2025-03-01,b,9,0,0,0,0,0\n", "",
        "2025-03-01T00:00:00 4h: 10 2 3 4 5 6")]
    public void Times_and_numbers_become_periods(string table, string flags, string expected) =>
        Assert.Equal(expected, TableFolder.Brief(_folder.Read(table, flags)));

    [Theory]
    [InlineData("date,Visits\n2025-03-01,\"1,234\"\n2025-03-02,\"2,345\"\n", "", "1234 2345", "--decimal comma")]
    [InlineData("Tag,n\n01.03.25,933\n02.03.25,1.020\n", "", "933 1020", null)]
    [InlineData("date,n\n01/11/2024,5\n01/12/2024,6\n01/01/2025,7\n", "", "5 6 7", "--date-order mdy")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n2025-03-02,6\n2025-03-03,7\n", "", "5 6 7", "counted once")]
    [InlineData("time,n\n2025-10-26 01:00,5\n2025-10-26 02:00,6\n2025-10-26 02:00,7\n2025-10-26 03:00,8\n", "", "5 13 8",
        "--timezone")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n,40\n", "", "5 6", "not the total")]
    [InlineData("Day,n\nMar 1,5\nMar 2,6\n", "", "5 6", "no full dates")]
    [InlineData("Day,n\n02/01,7\n01/01,6\n31/12,5\n", "", "5 6 7", "newest first")]
    [InlineData("date,Cumulative orders\n2025-03-01,5\n2025-03-02,11\n", "", "5 11", "running total")]
    [InlineData("Ordered,Shipped,n\n2025-03-01,2025-03-09,5\n2025-03-02,2025-03-04,6\n", "", "5 6", "--time")]
    [InlineData("date,n\n2025-03-01,1\n2025-03-02,1\n2025-03-03,2\n2025-03-04,2\n2025-03-05,9\n", "--period-length 2d", "2 4",
        "only in part")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n", "", "5 6 7",
        "counted once")]
    [InlineData("date,audience,n\n2025-03-01,Women,4\n2025-03-01,All,1\n2025-03-02,Women,6\n", "", "5 6", "not the largest")]
    [InlineData("Päivä;n\n3. maaliskuuta 2025;7\n2. maaliskuuta 2025;6\n1. maaliskuuta 2025;5\n", "", "5 6 7", "newest first")]
    public void What_could_be_wrong_is_warned_of(string table, string flags, string values, string? warning)
    {
        var series = _folder.Read(table, flags);

        Assert.Equal(values, TableFolder.Brief(series).Split(": ")[^1]);
        Assert.Equal(warning is null ? 0 : 1, series.Warnings.Count);
        Assert.All(series.Warnings, given => Assert.Contains(warning, given, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("date,n\n01/03/2025,5\n02/03/2025,6\n", "", "line 2", "'01/03/2025' is ambiguous", "--date-order dmy",
        "--date-order mdy")]
    [InlineData("date,n\n13/03/2025,5\n03/14/2025,6\n15/03/2025,6\n", "", "line 3", "'03/14/2025'", "order dmy")]
    [InlineData("date;n\n2025-03-01;1,234\n2025-03-02;2,345\n", "", "line 2", "'1,234'", "--decimal point", "--decimal comma")]
    [InlineData("date;n\n2025-03-01;1,5\n2025-03-02;2.5\n", "", "line 3", "'2.5'", "decimal comma")]
    [InlineData("date,n\n2025-03-01,933\n2025-03-02,1,020\n", "", "line 3", "3 cells", "quotes")]
    [InlineData("date,n\n2025-02-27,5\n2025-02-28,6\n2025-02-30,7\n", "", "line 4", "'2025-02-30'")]
    [InlineData("date,n\n2025-03-01,5\n,6\n2025-03-03,7\n", "", "line 3", "no time")]
    [InlineData("date,n\n2025-03-01,5\noops,see note\n2025-03-03,7\n", "", "line 3", "'oops'")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,1e99\n", "", "line 3", "10^15")]
    [InlineData("date,n\n2025-03-01,5 req/s\n2025-03-02,6 req/s\n", "", "line 2", "'5 req/s'")]
    [InlineData("date,Orders,Revenue\n2025-03-01,5 dozen,9\n2025-03-02,6 dozen,8\n", "", "line 2", "'5 dozen'")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n2025-03-03,7\n2025-03-04;8\n", "", "line 5", "in one cell")]
    [InlineData("date,name,value\n2025-03-01,requests,5\n2025-03-01,latency,40\n", "", "'requests', 'latency'", "--column")]
    [InlineData("date,shop,n\n1 tháng 3 2025,a,5\n1 tháng 3 2025,b,6\n2 tháng 3 2025,a,5\n2 tháng 3 2025,b,6\n", "",
        "line 2", "not a date")]
    [InlineData("n\n5\n6\nsee note\n7\n8\n9\n10\n11\n", "", "line 4", "'see note'")]
    [InlineData("n\n5\n6\nsee note\n", "", "line 4", "'see note'")]
    [InlineData("date,n,note\n2025-03-01,5,\"a\nb\"\n\n2025-03-02,-6,\n", "", "line 5", "negative")]
    [InlineData("date,n,note\n2025-03-01,5,\n2025-03-02,6,\"big\n2025-03-03,7,\n2025-03-04,7,\n", "", "line 3", "quote")]
    [InlineData("date,n,note\n2025-03-01,5,\"big\n2025-03-02,6,\n2025-03-03,7,\"small\n", "", "line 2", "quote")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n", "--column visits", "no column 'visits'", "'date', 'n'")]
    [InlineData("date,n,n\n2025-03-01,1,5\n2025-03-02,1,6\n", "--column n", "'2', '3'")]
    [InlineData("date,n\n2025-03-01,5\n2025-03-02,6\n", "--period-length 1h", "periods of 1d", "1h")]
    [InlineData("at\n2025-03-01 09:13\n2025-03-01 17:50\n2025-03-03 08:01\n", "", "--period-length")]
    [InlineData("at\n1925-03-01 09:13\n2025-03-01 17:50\n2025-03-03 08:01\n", "--period-length 1s", "1925", "limit")]
    [InlineData("date,metric,value\n2025-03-01,users,1\n2025-03-01,views,5\n", "", "'users', 'views'", "--column")]
    [InlineData("date,n\n2025-03-01,\n2025-03-02,\n", "", "no demand")]
    [InlineData("date\n2025-03-01\n2025-03-02\n2025-03-03\n", "", "holds demand", "--column rows")]
    [InlineData("Day,n\nMar 5,9\nMar 1,8\nMar 7,7\nMar 2,6\n", "", "'Mar 5'", "no year")]
    [InlineData("date,n\n", "", "no table")]
    [InlineData(" \n", "", "empty")]
    [InlineData("<html><table>", "", "HTML")]
    [InlineData("n\n1\n", "--encoding klingon", "'klingon'")]
    public void A_fault_is_refused_with_its_place_and_fix(string table, string flags, params string[] expected)
    {
        string message = Assert.Throws<SatchelException>(() => _folder.Read(table, flags)).Message;

        Assert.All(expected, part => Assert.True(message.Contains(part, StringComparison.Ordinal), message));
    }

    [Fact]
    public void A_counter_that_never_falls_is_warned_of()
    {
        var series = _folder.Read(string.Join('\n', Enumerable.Range(1, 30).Select(period => period * period)));

        Assert.Contains("running total", Assert.Single(series.Warnings), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();
}
