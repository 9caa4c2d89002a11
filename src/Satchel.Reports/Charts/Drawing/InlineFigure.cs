namespace Satchel.Reports.Charts.Drawing;

/// <summary>Frames a plot for a page. Titles and the legend are HTML, so the browser wraps them.</summary>
internal static class InlineFigure
{
    public static Html Of(Chart chart, Plot plot) => Html.Of($"""
        <figure class="chart{(plot.YTitle is null ? " flush" : "")}">
        <h3>{chart.Title}</h3>
        {(plot.Keys.Count == 0 ? Html.Empty : Html.Of($"<ul class='legend'>{plot.Keys.Select(Entry)}</ul>"))}
        {Line("y-title", plot.YTitle)}
        <div class="plot"><svg width="100%" height="{plot.Height}" role="img" {Reading(chart, plot)}>{plot.Marks}</svg></div>
        {Line("x-title", plot.XTitle)}
        {(chart.Caption is null ? Html.Empty : Html.Of($"<figcaption>{chart.Caption}</figcaption>"))}
        </figure>

        """);

    private static Html Reading(Chart chart, Plot plot) => plot.Readout is { Stops.Count: > 0 } readout
        ? Html.Of($"aria-label='{chart.Title}. The arrow keys read its values.' tabindex='0' data-readout='{readout}'")
        : Html.Of($"aria-label='{chart.Title}'");

    private static Html Line(string style, string? text) => text is null ? Html.Empty : Html.Of($"<p class='{style}'>{text}</p>");

    private static Html Entry(Key key) => Html.Of($"""
        <li><svg class="{key.Ink.Word()}" width="{Key.SwatchWidth}" height="{Key.SwatchHeight}" aria-hidden="true">
        {key.Swatch}</svg> {key.Name}</li>
        """);
}
