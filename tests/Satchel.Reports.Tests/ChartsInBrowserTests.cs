using Satchel.Testing;

namespace Satchel.Reports.Tests;

public sealed class ChartsInBrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("satchel-charts-");

    [Theory]
    [InlineData(Browser.Wide, false)]
    [InlineData(Browser.Phone, true)]
    [InlineData(320, false)]
    public async Task Every_kind_of_chart_fits_a_page_that_forbids_other_scripts_and_inline_styles(int width, bool dark)
    {
        string page = Page.Offline(SampleCharts.Markup, Page.Grid(SampleCharts.All.Select(chart => chart.ToHtml())));

        await using var tab = await browser.Open(Save("charts.html", page), width, dark);

        await tab.Screenshot($"charts-{width}");
        Assert.Equal(SampleCharts.All.Length, await tab.Page.Locator("figure.chart").CountAsync());
        Assert.Equal(SampleCharts.Markup, await tab.Page.Locator("h1").TextContentAsync());
        Assert.Empty(await tab.LayoutFaults());
        await tab.Page.Locator("[data-readout]").First.PressAsync("Home");
        Assert.NotEmpty(await tab.Page.Locator("#readout b").AllTextContentsAsync());
        Assert.Empty(tab.Errors);
        Assert.Single(tab.Requests);
    }

    [Fact]
    public async Task Every_kind_of_chart_fits_a_file_of_its_own()
    {
        foreach (var (index, chart) in SampleCharts.All.Index())
        {
            await using var tab = await browser.Open(Save($"{index}.svg", chart.ToSvg()), width: 760);

            await tab.Screenshot($"chart-{index}");
            Assert.Equal(chart.Title, await tab.Page.TitleAsync());
            Assert.Empty(await tab.LayoutFaults());
            Assert.Empty(tab.Errors);
        }
    }

    [Fact]
    public async Task The_checks_notice_a_bad_page()
    {
        var bad = Html.Of($"<svg class='chart' style='color: red'><text x='-5' y='20'>one</text><text y='20'>two</text></svg>");

        await using var tab = await browser.Open(Save("bad.html", Page.Offline("Bad", bad)));

        Assert.Equal(["'one' is clipped", "'two' overlaps 'one'"], await tab.LayoutFaults());
        Assert.Contains("Content Security Policy", Assert.Single(tab.Errors));
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private string Save(string name, string text)
    {
        string path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
