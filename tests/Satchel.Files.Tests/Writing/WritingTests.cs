using Satchel.Files.Tests.Campaigns;
using Satchel.Files.Writing;

namespace Satchel.Files.Tests.Writing;

public sealed class WritingTests : IDisposable
{
    private readonly CampaignFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("price-19", "price-19")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-10%", "'-10%")]
    [InlineData("@home", "'@home")]
    [InlineData("'tis", "''tis")]
    [InlineData("\ta", "\"'\ta\"")]
    [InlineData("\ra", "\"'\ra\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("a \"b\", c", "\"a \"\"b\"\", c\"")]
    public void Csv_text_stays_text_and_numbers_stay_whole(string text, string cell)
    {
        using var output = new StringWriter();

        new CsvWriter(output).Text(text).Number(0.1 + 0.2).Number(null).Amount(1.000000000001000m).EndRow();

        Assert.Equal($"{cell},0.30000000000000004,,1.000000000001\n", output.ToString());
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_draft()
    {
        string path = _folder.Write("out.csv", "old");
        var file = OutputFile.Prepare(path, []);

        Assert.Throws<IOException>(() => file.Write(FailHalfway, TestContext.Current.CancellationToken));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder.PathOf("")));

        static void FailHalfway(TextWriter output)
        {
            output.Write(new string('x', 100_000));
            throw new IOException("The disk is full.");
        }
    }

    [Fact]
    public void A_link_is_written_through()
    {
        string target = _folder.Write("target.csv", "old");
        File.CreateSymbolicLink(_folder.PathOf("link.csv"), target);

        var file = OutputFile.Prepare(_folder.PathOf("link.csv"), []);
        file.Write(output => output.Write("new"), TestContext.Current.CancellationToken);

        Assert.Equal("new", File.ReadAllText(target));
    }

    [Theory]
    [InlineData("in.csv", "already uses that file")]
    [InlineData("here/in.csv", "already uses that file")]
    [InlineData("gone/out.csv", "its folder does not exist")]
    [InlineData("here", "it is a folder")]
    public void A_path_that_will_not_do_is_refused_beforehand(string name, string cause)
    {
        string input = _folder.Write("in.csv", "input");
        Directory.CreateSymbolicLink(_folder.PathOf("here"), _folder.PathOf(""));

        string message = _folder.Refusal(() => OutputFile.Prepare(_folder.PathOf(name), [input]));

        Assert.Contains(cause, message, StringComparison.Ordinal);
    }
}
