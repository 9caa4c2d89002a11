namespace Satchel.Reports.Charts.Drawing;

/// <summary>SVG elements at places from 0 to 1, counted from the bottom left. A place that is NaN draws nothing.</summary>
internal static class Shapes
{
    /// <summary>One for each colour. The square is open, so that it still shows when its neighbour lies on top of it.</summary>
    private static readonly string[] Markers =
    [
        "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
        "M-5-5h10v10h-10zM-3.2-3.2v6.4h6.4v-6.4z",
        "M0-4.6l4.4 7.8h-8.8z",
        "M0-4.6l4.6 4.6-4.6 4.6-4.6-4.6z",
        "M0 4.6l4.4-7.8h-8.8z",
        "M-1.5-4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z",
        "M0-2l2.4-2.4 2 2-2.4 2.4 2.4 2.4-2 2-2.4-2.4-2.4 2.4-2-2 2.4-2.4-2.4-2.4 2-2z",
    ];

    public static Html Segment(string style, double x1, double y1, double x2, double y2) => double.IsNaN(x1 + y1 + x2 + y2)
        ? Html.Empty
        : Html.Of($"<line class='{style}' x1='{x1:0.##%}' y1='{1 - y1:0.##%}' x2='{x2:0.##%}' y2='{1 - y2:0.##%}'/>");

    /// <summary>Pins something that is measured in pixels to a place.</summary>
    public static Html At(double x, double y, Html content) =>
        double.IsNaN(x + y) ? Html.Empty : Html.Of($"<svg x='{x:0.##%}' y='{1 - y:0.##%}' overflow='visible'>{content}</svg>");

    /// <summary>Holds paths of <see cref="PathData"/>, and stretches them over the plotting area.</summary>
    public static Html Stretched(IEnumerable<Html> paths) => Html.Of($"""
        <svg viewBox="0 0 {Plot.Width} {Plot.UsualHeight}" preserveAspectRatio="none" overflow="visible">{paths}</svg>
        """);

    public static Html Marker(Ink ink) => Html.Of($"<path class='marker' d='{Markers[(int)ink % Markers.Length]}'/>");

    public static Html LineSwatch(string style) =>
        Html.Of($"<path class='{style}' d='M0 {Key.SwatchHeight / 2}h{Key.SwatchWidth}'/>");

    public static Html BoxSwatch(string style) =>
        Html.Of($"<rect class='{style}' width='{Key.SwatchWidth}' height='{Key.SwatchHeight}'/>");

    public static Html MarkerSwatch(Ink ink) =>
        Html.Of($"<g transform='translate({Key.SwatchWidth / 2} {Key.SwatchHeight / 2})'>{Marker(ink)}</g>");
}
