namespace Satchel.Reports.Charts.Drawing;

/// <summary>Frames a plot as a file of its own, laying out from the top what a page would leave to the browser.</summary>
internal sealed class SvgFile
{
    private const int Margin = 20;
    private const int Gutter = 52;
    private const int Width = Margin + Gutter + Plot.Width + (2 * Margin);
    private const int TextRoom = Width - (2 * Margin);
    private const int LineHeight = 19;

    private readonly List<Html> _parts = [];
    private int _top = Margin / 2;

    public static Html Of(Chart chart, Plot plot)
    {
        var file = new SvgFile();
        file.AddText("heading", chart.Title, TextRoom * 3 / 4);
        file._top += 6;
        file.AddLegend(plot.Keys);
        file._top += 4;
        file.AddText("", plot.YTitle, TextRoom);
        file.AddPlot(plot);
        file.AddText("", chart.Caption, TextRoom);

        int height = file._top + Margin;
        return Html.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img"
             width="{Width}" height="{height}" viewBox="0 0 {Width} {height}">
            <title>{chart.Title}</title>
            <style>{Stylesheet.Charts}</style>
            <rect class="paper" width="100%" height="100%" rx="8"/>
            {file._parts}
            </svg>

            """);
    }

    private static int WidthOf(Key key) => Key.SwatchWidth + TextWidth.Of(key.Name) + 22;

    private void AddText(string style, string? text, int room)
    {
        var words = (text?.Split(' ') ?? []).Select(word => TextWidth.Shorten(word, room));
        foreach (var line in TextWidth.Wrap(words, word => TextWidth.Of(word + " "), room))
        {
            _top += LineHeight;
            _parts.Add(Html.Of($"<text class='{style}' x='{Margin}' y='{_top}'>{string.Join(' ', line)}</text>\n"));
        }
    }

    private void AddLegend(IEnumerable<Key> keys)
    {
        var fitted = keys.Select(key => key with { Name = TextWidth.Shorten(key.Name, TextRoom / 2) });
        foreach (var line in TextWidth.Wrap(fitted, WidthOf, TextRoom))
        {
            _top += LineHeight;
            int left = Margin;
            foreach (var key in line)
            {
                _parts.Add(Html.Of($"""
                    <g class="{key.Ink.Word()}" transform="translate({left} {_top - 10})">{key.Swatch}</g>
                    <text class="name" x="{left + Key.SwatchWidth + 6}" y="{_top}">{key.Name}</text>

                    """));
                left += WidthOf(key);
            }
        }
    }

    private void AddPlot(Plot plot)
    {
        int left = plot.YTitle is null ? Margin : Margin + Gutter;
        int width = Margin + Gutter + Plot.Width - left;
        _top += plot.YTitle is null ? 0 : 16;
        _parts.Add(Html.Of($"""
            <svg x="{left}" y="{_top}" width="{width}" height="{plot.Height}" overflow="visible">{plot.Marks}</svg>
            <text class="middle" x="{left + (width / 2)}" y="{_top + plot.Height + 38}">{plot.XTitle}</text>

            """));
        _top += plot.Height + 42;
    }
}
