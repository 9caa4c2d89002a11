using System.IO.Compression;
using System.Text;
using Satchel.Files.Tables;
using Satchel.Testing;

namespace Satchel.Files.Tests.Tables;

/// <summary>Workbooks, encodings and the limits on both.</summary>
public sealed class FileKindTests : IDisposable
{
    private static readonly object[][] Days =
    [
        ["Day", "n"],
        [new DateTime(2025, 3, 1), 1.234],
        [new DateTime(2025, 3, 2), 2.345],
    ];

    private readonly TableFolder _folder = new();

    [Fact]
    public void A_stored_number_is_never_ambiguous_and_a_hidden_sheet_is_passed_over() =>
        Assert.Equal("2025-03-01 1d: 1.234 2.345", TableFolder.Brief(_folder.Read(Xlsx.Of((".old", Days), ("Data", Days)))));

    [Fact]
    public void Of_two_good_sheets_the_user_chooses()
    {
        byte[] book = Xlsx.Of(("North", Days), ("South", [.. Days[..2], [new DateTime(2025, 3, 2), 9.0]]));

        Assert.Contains("'North', 'South' could each hold the demand. Choose one with --sheet", Refusal(book));
        Assert.Equal("2025-03-01 1d: 1.234 9", TableFolder.Brief(_folder.Read(book, "--sheet south")));
        Assert.Contains("no sheet 'West'. The sheets are 'North', 'South'", Refusal(book, "--sheet West"));
    }

    [Fact]
    public void A_fault_in_a_workbook_names_its_sheet_and_row() =>
        Assert.Contains("sheet 'Data', row 4: '-1'", Refusal(Xlsx.Of(("Data", [.. Days, [new DateTime(2025, 3, 3), -1.0]]))));

    [Fact]
    public void Gzip_is_unpacked_whatever_it_holds_and_in_however_many_members()
    {
        Assert.Equal("2025-03-01 1d: 1.234 2.345", TableFolder.Brief(_folder.Read(Packed(Xlsx.Of(("Data", Days))))));
        Assert.Equal("1 2 3", TableFolder.Brief(_folder.Read([.. Packed("n\n1\n2\n"u8), .. Packed("3\n"u8)])));
    }

    [Fact]
    public void Gzip_that_is_cut_short_anywhere_is_refused()
    {
        byte[] whole = Packed(Encoding.ASCII.GetBytes($"n\n{string.Join('\n', Enumerable.Range(1, 100))}\n"));

        Assert.All(Enumerable.Range(2, whole.Length - 2), length => Assert.Contains("cut short", Refusal(whole[..length])));
    }

    [Fact]
    public void A_named_code_page_is_used()
    {
        _ = TextDecoding.Legacy;
        byte[] bytes = Encoding.GetEncoding(1251).GetBytes("Дата;Визиты\n13.03.2025;5\n");

        Assert.Equal("Визиты", _folder.Read(bytes, "--encoding cp1251").Column);
        Assert.Contains("--encoding", Assert.Single(_folder.Read(bytes).Notes));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_whole_file_decides_between_utf8_and_a_code_page(bool legacy)
    {
        string text = "n,note\n" + string.Concat(Enumerable.Repeat(legacy ? "1,abc\n" : "1,€€€€\n", 30_000)) + "1,é\n";

        var series = _folder.Read((legacy ? TextDecoding.Legacy : Encoding.UTF8).GetBytes(text));

        Assert.Equal(legacy, series.Notes.Any(note => note.Contains("Windows-1252", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_mark_that_is_proven_far_down_counts_for_the_first_row() =>
        Assert.Equal(
            1.234, _folder.Read("n;note\n" + string.Concat(Enumerable.Repeat("1,234;a\n", 20_000)) + "0,5;a\n").Values[0]);

    [Fact]
    public void A_campaign_file_is_told_the_key_in_place_of_the_flag()
    {
        string path = _folder.Save("date,n\n01/03/2025,5\n02/03/2025,6\n");

        var refusal = Assert.Throws<SatchelException>(() => DemandTable.Read(path, new TableOptions { Key = "demand.history" }));

        Assert.Contains("'dateOrder: dmy' beside 'file' under demand.history", refusal.Message);
    }

    [Fact]
    public void Days_are_added_into_weeks_that_line_up_with_the_campaign()
    {
        string days = "date,n\n" + string.Concat(Enumerable.Range(1, 23).Select(day => $"2025-03-{day:00},1\n"));
        var options = new TableOptions { PeriodLength = PeriodLength.Parse("1w"), Origin = new DateTime(2025, 6, 2) };

        Assert.Equal("2025-03-03 1w: 7 7 7", TableFolder.Brief(DemandTable.Read(_folder.Save(days), options)));
    }

    [Fact]
    public void What_passes_a_limit_is_refused()
    {
        byte[] manyRows = new byte[TableLimits.Rows + 100_000];
        manyRows.AsSpan().Fill((byte)'\n');
        var padding = Enumerable.Repeat(new string(' ', 1 << 20), 513);

        Assert.Contains("20,000,000 rows", Refusal(manyRows));
        Assert.Contains("1,048,576 characters", Refusal(Encoding.ASCII.GetBytes("n\n1\n" + new string('1', 2 << 20))));
        Assert.Contains("limit is 16,384", Refusal(Encoding.ASCII.GetBytes("a,b\n1,2\n" + new string(',', 20_000))));
        Assert.Contains("limit is 512 MiB", Refusal(Xlsx.OfXml(("Data", padding))));
        Assert.Contains(
            "100,000,000 cells", Refusal(Xlsx.OfXml(("Data", ["<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"]))));
    }

    public void Dispose() => _folder.Dispose();

    internal static byte[] Packed(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private string Refusal(byte[] bytes, string flags = "") =>
        Assert.Throws<SatchelException>(() => _folder.Read(bytes, flags)).Message;
}
