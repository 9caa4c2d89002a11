namespace Satchel.Reports.Charts.Drawing;

/// <summary>Grid lines, ticks and their labels.</summary>
internal static class Guides
{
    private const int LabelGap = 10;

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
        double half = TextWidth.Of(text) / 2.0;
        double shift = Math.Max(half - 18 - (place * Plot.NarrowestWidth), 0) - Math.Max(half - 18 - ((1 - place) * Plot.NarrowestWidth), 0);
        return Html.Of($"<path class='axis' d='M0 0v4'/><text class='middle{(always ? "" : " roomy")}' x='{shift:0}' y='18'>{text}</text>");
    }

    /// <summary>Every n-th tick, for the least n at which no labels touch.</summary>
    private static (double Place, string Text)[] Spaced((double Place, string Text)[] ticks, int width)
    {
        for (int stride = 1; ; stride++)
        {
            var kept = ticks.Where((_, index) => index % stride == 0).ToArray();
            if (kept.Zip(kept.Skip(1)).All(pair => Math.Abs(pair.Second.Place - pair.First.Place) * width >= Room(pair)))
            {
                return kept;
            }
        }

        static int Room(((double, string Text) First, (double, string Text) Second) pair)
        {
            int widest = Math.Max(TextWidth.Of(pair.First.Text), TextWidth.Of(pair.Second.Text));
            return widest + Math.Max((widest / 2) - 18, 0) + LabelGap / 2;
        }
    }
}
