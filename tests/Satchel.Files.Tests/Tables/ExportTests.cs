using System.Text.Json.Nodes;
using Satchel.Files.Tables;

namespace Satchel.Files.Tests.Tables;

/// <summary>Made-up numbers in the shapes of real exports, against the readings in expected.json.</summary>
public sealed class ExportTests
{
    public static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Fixtures", "Exports");

    private static readonly Dictionary<string, JsonNode> Expected = JsonNode.Parse(
        File.ReadAllText(Path.Combine(Folder, "expected.json")))
        .AsArray().ToDictionary(entry => (string)entry["file"]);

    public static TheoryData<string> Files(bool refused) =>
        [.. Expected.Keys.Where(file => Expected[file]["refused"] is not null == refused)];

    [Theory]
    [MemberData(nameof(Files), false)]
    public void An_export_is_read_as_expected(string file)
    {
        var (series, expected) = (Read(file), Expected[file]);

        Assert.Equal((string)expected["column"], series.Column);
        Assert.Equal((int)expected["periods"], series.Values.Count);
        Assert.StartsWith((string)expected["first"], series.First, StringComparison.Ordinal);
        Assert.Equal((double)expected["total"], series.Total);
        Assert.Equal((string)expected["periodLength"], series.PeriodLength.ToString());
        Assert.Equal(file is "search-interest.csv" or "sep-line.csv" ? 1 : 0, series.Warnings.Count);
    }

    [Theory]
    [MemberData(nameof(Files), true)]
    public void A_faulty_or_ambiguous_export_is_refused_with_its_cause(string file)
    {
        string message = Assert.Throws<SatchelException>(() => Read(file)).Message;

        Assert.All(Expected[file]["refused"].AsArray(), word => Assert.Contains((string)word, message, StringComparison.Ordinal));
    }

    [Fact]
    public void The_reading_says_what_was_skipped()
    {
        string[] notes =
        [
            "Skipped what stands above the table (lines 1, 2).",
            "Skipped totals (line 116).",
            "Added up the rows that share a time.",
        ];

        Assert.Equal(notes, Read("ads-report.csv").Notes);
        Assert.Equal(["Read values such as '<1' as 0 (lines 4, 5, 6)."], Read("search-interest.csv").Warnings);
    }

    private static DemandSeries Read(string file) =>
        DemandTable.Read(Path.Combine(Folder, file), TableFolder.Options(string.Join(' ', Expected[file]["args"].AsArray())));
}
