using Satchel.Cli.Hosting;
using Satchel.Cli.Output;

namespace Satchel.Cli.Tests.Hosting;

public sealed class OutputTests
{
    [Fact]
    public void A_table_keeps_text_as_text_and_never_wraps()
    {
        string wide = string.Join(' ', Enumerable.Repeat("wide", 50));
        using var output = new StringWriter();
        var table = new TextTable().Text("arm[x]").Numbers("reward");
        table.AddRow("[red]:smile:\e", "1,000,000");
        table.AddRow(wide, "2");

        table.Print(new Shell(output, TextWriter.Null));

        string[] expected =
        [
            "arm[x]".PadRight(wide.Length) + "     reward",
            @"[red]:smile:\u001B".PadRight(wide.Length) + "  1,000,000",
            wide + "          2",
        ];
        Assert.Equal(expected, output.ToString().TrimEnd().Split('\n'));
    }

    [Fact]
    public void Features_are_told_by_their_gain_and_by_who_gets_which_arm()
    {
        using var output = new StringWriter();
        FeatureGroup[] groups =
        [
            new("sql") { Requests = 0.3, Shares = new Dictionary<string, double> { ["none"] = 0.2, ["large"] = 0.8 } },
            new("chat") { Requests = 0.7, Shares = new Dictionary<string, double> { ["small"] = 1 } },
        ];
        FeatureEffect[] effects = [new("task") { Importance = 0.99, Groups = groups }, new("length") { Importance = 0.01 }];

        FeatureText.Print(new Shell(output, TextWriter.Null), new FeatureReport { Gain = 0.0523, Effects = effects });

        const string Expected = """
            By Satchel's own estimate, the features earn 5.2% more than the best mix that ignores them.

            Feature  Importance  Value  Requests  Arms
            task            99%  sql         30%  80% large, 20% none
                                 chat        70%  100% small
            The arms are what such requests would get by the present estimates, without exploring.
            Little or no effect so far: length.
            """;
        Assert.Equal(Expected, output.ToString().TrimEnd());
    }

    [Theory]
    [InlineData(0, "0")]
    [InlineData(474272.04, "474,272")]
    [InlineData(-23.3219, "-23.32")]
    [InlineData(0.000120004, "0.00012")]
    public void Numbers_keep_four_significant_digits(double value, string shown) => Assert.Equal(shown, Display.Number(value));

    [Theory]
    [InlineData(true, 1500, true)]
    [InlineData(false, 1500, false)]
    public async Task Progress_shows_on_long_work_in_a_terminal(bool terminal, int milliseconds, bool shown)
    {
        using var error = new StringWriter();
        var shell = new Shell(TextWriter.Null, error) { ShowsProgress = terminal };

        int result = await ProgressBar.RunAsync(shell, "arm[x]", progress =>
        {
            progress.Report(0.5);
            Thread.Sleep(milliseconds);
            return 7;
        });

        Assert.Equal(7, result);
        Assert.Equal(shown, error.ToString().Contains("50%", StringComparison.Ordinal));
    }
}
