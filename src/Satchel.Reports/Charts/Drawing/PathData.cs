using System.Globalization;
using System.Text;

namespace Satchel.Reports.Charts.Drawing;

/// <summary>The outline of an SVG path, for <see cref="Shapes.Stretched"/>.</summary>
internal sealed class PathData
{
    private readonly StringBuilder _data = new();

    public PathData Line(IReadOnlyList<(double X, double Y)> places)
    {
        for (int i = 0; i < places.Count; i++)
        {
            var (x, y) = (places[i].X * Plot.Width, (1 - places[i].Y) * Plot.UsualHeight);
            _data.Append(CultureInfo.InvariantCulture, $"{(i == 0 ? 'M' : 'L')}{x:0.#} {y:0.#}");
        }

        // A point on its own shows as the dot of a line's round end.
        _data.Append(places.Count == 1 ? "h0" : "");
        return this;
    }

    public void Polygon(IReadOnlyList<(double X, double Y)> places) => Line(places)._data.Append('z');

    public override string ToString() => _data.ToString();
}
