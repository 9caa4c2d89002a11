namespace Satchel.Reports.Charts.Drawing;

/// <summary>Grid lines, ticks and their labels.</summary>
internal static class Guides
{
    private const int LabelGap = 5;
    private const int Margin = 18;

    public static Html Rows(Scale y) => Html.Join(y.Ticks().Select(tick => Html.Join(
        Shapes.Segment("gridline", 0, y.Place(tick), 1, y.Place(tick)),
        Html.Of($"<text class='end' x='-7' y='{1 - y.Place(tick):0.##%}' dy='4'>{y.Axis.Label(tick)}</text>"))));

    /// <summary>The horizontal axis. Labels that would collide on a phone get a class that hides them there.</summary>
    public static Html Columns(Scale x)
    {
        (double Place, string Text)[] ticks = [.. x.Ticks().Select(tick => (x.Place(tick), x.Axis.Label(tick)))];
        var roomy = Spaced(ticks, Plot.RoomyWidth);
        var narrow = Spaced(roomy, Plot.NarrowestWidth);
        return Html.Join(
            Shapes.Segment("axis", 0, 0, x.Reach, 0),
            Html.Join(roomy.Select(tick => Shapes.At(tick.Place, 0, Tick(tick.Place, tick.Text, narrow.Contains(tick))))));
    }

    private static Html Tick(double place, string text, bool always)
    {
        // A long label near an end slides inward, to stay inside the figure.
        double shift = Overhang(text, place) - Overhang(text, 1 - place);
        string style = always ? "middle" : "middle roomy";
        return Html.Of($"<path class='axis' d='M0 0v4'/><text class='{style}' x='{shift:0}' y='18'>{text}</text>");
    }

    /// <summary>How far a centred label would pass the figure's margin, at some distance from an end of the axis.</summary>
    private static double Overhang(string text, double distance) =>
        Math.Max((TextWidth.Of(text) / 2.0) - Margin - (distance * Plot.NarrowestWidth), 0);

    /// <summary>Every n-th tick, for the least n at which no labels touch.</summary>
    private static (double Place, string Text)[] Spaced((double Place, string Text)[] ticks, int width)
    {
        for (int stride = 1; ; stride++)
        {
            var kept = ticks.Where((_, index) => index % stride == 0).ToArray();
            var slack = kept.Zip(
                kept.Skip(1), (one, next) => ((next.Place - one.Place) * width) - Math.Max(Room(one.Text), Room(next.Text)));
            if (slack.All(pixels => pixels >= 0))
            {
                return kept;
            }
        }
    }

    private static double Room(string label) => TextWidth.Of(label) + Overhang(label, 0) + LabelGap;
}
