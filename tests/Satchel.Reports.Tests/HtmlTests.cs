namespace Satchel.Reports.Tests;

public class HtmlTests
{
    [Fact]
    public void Holes_are_escaped_unless_they_are_html()
    {
        const string name = "<b a='1' c=\"2\">&\0";
        Html[] parts = [Html.Of($"<br>"), Html.Text("<")];

        string html = Html.Of($"<p title='{name}'>{parts}{1.5:0.00}</p>").ToString();

        Assert.Equal("<p title='&lt;b a=&#39;1&#39; c=&quot;2&quot;&gt;&amp;\uFFFD'><br>&lt;1.50</p>", html);
    }

    [Theory]
    [InlineData(474272.04, "474,272")]
    [InlineData(12.345, "12.3")]
    [InlineData(-0.012345, "-0.0123")]
    [InlineData(2, "2")]
    [InlineData(0.00001234, "0.0000123")]
    [InlineData(0.0000001234, "1.23e-7")]
    [InlineData(double.NaN, "–")]
    public void Numbers_keep_three_digits(double value, string expected) => Assert.Equal(expected, Readable.Number(value));
}
