using System.Text;
using Satchel.Files.Tables;

namespace Satchel.Files.Tests.Tables;

/// <summary>JSON and Parquet. In the JSON here, an apostrophe stands for a quote.</summary>
public sealed class RecordTests : IDisposable
{
    private const string Days = "2025-03-01 1d: 5 6 7";
    private const string Records = "{'day':'2025-03-01','n':5}|{'day':'2025-03-02','n':6}|{'day':'2025-03-03','n':7}";

    private readonly TableFolder _folder = new();

    [Theory]
    [InlineData("", "\n", "")]
    [InlineData("\uFEFF\n", "\r\n\r\n", "\r\n")]
    [InlineData("", "", "")]
    [InlineData("[", ",", "]")]
    [InlineData("[\n  ", ",\n  ", ",\n]")]
    [InlineData("[", "]\n[", "]")]
    [InlineData("{'object':'list','notes':['a',[1]],'result':{'data':[", ",", "]},'links':[{'rel':'self'}]}")]
    public void Records_are_read_in_any_wrapping(string before, string between, string after) =>
        Assert.Equal(Days, TableFolder.Brief(_folder.Read(Json(before + Records.Replace("|", between) + after))));

    [Theory]
    [InlineData("{'a':1,'b':2}\n{'b':3,'a':4}\n{'c':5}", "a,b,c|1,2,|4,3,|,,5")]
    [InlineData("{'u':{'in':1,'x':{'y':true}}}\n{'u':null}\n{'u.in':2}", "u.in,u.x.y|1,true|,|2,")]
    [InlineData("{'c':[{'r':'stop'},{'r':'cut'}],'e':null}\n{'c':[]}", "c.0.r,c.1.r,e|stop,cut,|,,")]
    [InlineData("{'t':'caf\\u00e9'}\n{'t':'cut \\ud83d'}", "t|café|cut \\ud83d")]
    public void Fields_go_by_their_dotted_names(string json, string cells) =>
        Assert.Equal(cells, Cells(_folder.Save(Json(json))));

    [Theory]
    [InlineData("{'n':1.234}\n{'n':2.345}", "1.234 2.345")]
    [InlineData("{'n':'1.234'}\n{'n':2e3}", "1.234 2000")]
    [InlineData("{'tag':'# 1','n':5}\n{'tag':'// 2','n':null}\n{'tag':'x','n':7}", "5 ? 7")]
    public void A_number_has_a_decimal_point_and_no_record_is_a_comment(string json, string values) =>
        Assert.Equal(values, TableFolder.Brief(_folder.Read(Json(json))));

    [Fact]
    public void Records_may_be_longer_than_the_buffer_and_in_utf16_and_gzip()
    {
        string json = Json(Records.Replace("|", "\n").Replace("'n'", $"'prompt':'{new string('é', 150_000)}','n'"));
        byte[] utf16 = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(json)];

        Assert.Equal(Days, TableFolder.Brief(_folder.Read(json)));
        Assert.Equal(Days, TableFolder.Brief(_folder.Read(FileKindTests.Packed(utf16))));
    }

    [Fact]
    public void Of_two_good_lists_the_user_chooses()
    {
        string list = Records.Replace("|", ","), json = Json($"{{'old':[{list.Replace(":7", ":9")}],'new':[{list}]}}");

        Assert.Contains("The lists 'old', 'new' could each", Refusal(Encoding.UTF8.GetBytes(json)));
        Assert.Equal(Days, TableFolder.Brief(_folder.Read(json, "--sheet new")));
    }

    [Theory]
    [InlineData("{'n':1}\n\n{'n':-2}", "line 3: '-2'")]
    [InlineData("[{'n':1},{'n':-2}]", "record 2: '-2'")]
    [InlineData("{'n':1}\n{'n':NaN}", "line 2: The JSON is faulty")]
    [InlineData("{'n':1}\n{'n':2", "line 2: The JSON is faulty or cut short")]
    [InlineData("[{'n':1},{'n':2}", "cut short")]
    [InlineData("{'n':1}\n{'n':2,'n':3}", "line 2: A record has the field 'n' twice")]
    [InlineData("{'n':1}\n7\n{'n':2}", "line 2: Each record")]
    [InlineData("[['day','n'],['2025-03-01',5]]", "must be an object")]
    [InlineData("{'day':['2025-03-01'],'n':[5]}", "no records")]
    [InlineData("{'day':{'0':'2025-03-01','1':'2025-03-02'},'n':{'0':5,'1':6}}", "no records")]
    [InlineData("// requests\n{'n':1}\n{'n':2}", "The first line is not JSON")]
    [InlineData("[]", "no records")]
    [InlineData("{'day':'2025-03-01','n':5}\n{'n':6}\n{'day':'2025-03-03','n':7}", "line 2: '' in the column 'day'")]
    public void Faulty_json_is_refused_with_its_place(string json, string expected) =>
        Assert.Contains(expected, Refusal(Encoding.UTF8.GetBytes(Json(json))));

    [Fact]
    public void What_passes_a_limit_once_unpacked_is_refused()
    {
        string Packed(string text) => Refusal(FileKindTests.Packed(Encoding.ASCII.GetBytes(Json(text))));

        Assert.Contains("16 MiB", Packed($"{{'n':'{new string('x', 17 << 20)}'}}"));
        Assert.Contains("16,384 fields", Packed(string.Concat(Enumerable.Range(0, 17_000).Select(i => $"{{'k{i}':1}}\n"))));
        Assert.Contains("1,048,576 characters", Packed("n\n" + new string('1', 5 << 20)));
        Assert.Contains("20,000,000 rows", Refusal(File.ReadAllBytes(Parquet("too-long"))));
    }

    [Fact]
    public void Parquet_keeps_its_types_its_nulls_and_its_groups_of_rows()
    {
        string[] expected =
        [
            "day,wall,instant,clock,arm,won,float,money,usage.tokens",
            "2026-03-02,2026-03-02T12:30:00,2026-03-02T12:30:00Z,09:30:00,a,true,0.1,1.234,5",
            "2026-03-03,2026-03-03T12:30:00,2026-03-03T12:30:00Z,09:30:00,,,,,",
            "2026-03-04,2026-03-04T12:30:00,2026-03-04T12:30:00Z,09:30:00,é,false,1.234,5.5,7",
        ];
        var series = _folder.Read(FileKindTests.Packed(File.ReadAllBytes(Parquet("types"))), "--column money --time day");

        Assert.Equal(expected, Cells(Parquet("types")).Split('|'));
        Assert.Equal("2026-03-02 1d: 1.234 ? 5.5", TableFolder.Brief(series));
        Assert.Contains("Left out the lists and maps in 'tags'.", series.Notes);
    }

    [Fact]
    public void A_column_that_cannot_be_decoded_matters_only_if_it_is_wanted()
    {
        byte[] bytes = File.ReadAllBytes(Parquet("pages-v2"));

        Assert.Equal("2026-03-02 1d: 5 ? 7", TableFolder.Brief(_folder.Read(bytes)));
        Assert.Contains("cannot be decoded", Refusal(bytes, "--column won"));
    }

    [Fact]
    public void Booleans_that_are_stored_as_runs_are_never_read_as_false() =>
        Assert.DoesNotContain("false", Cells(Parquet("true-runs")));

    [Fact]
    public void Mangled_records_are_read_or_refused_and_never_crash()
    {
        byte[][] samples =
            [File.ReadAllBytes(Parquet("types")), Encoding.UTF8.GetBytes(Json($"[{Records.Replace("|", ",\n")}]"))];
        var errors = Enumerable.Range(0, 200)
            .Select(seed => Record.Exception(() => Cells(_folder.Save(DialectTests.Mangle(samples[seed % 2], new Random(seed))))))
            .OfType<Exception>().ToList();

        Assert.All(errors, error => Assert.IsType<SatchelException>(error));
        Assert.InRange(errors.Count, 100, 200);
    }

    public void Dispose() => _folder.Dispose();

    private static string Json(string text) => text.Replace('\'', '"');

    private static string Parquet(string name) =>
        Path.Combine(AppContext.BaseDirectory, "Fixtures", "Parquet", $"{name}.parquet");

    private static string Cells(string path) => string.Join('|', TableFile.Sheets(path, new(), new Remarks())[0].Rows
        .Select(row => string.Join(',', Enumerable.Range(0, row.Count).Select(column => row[column].ToString()))));

    private string Refusal(byte[] bytes, string flags = "") =>
        Assert.Throws<SatchelException>(() => _folder.Read(bytes, flags)).Message;
}
