using System.Globalization;

namespace Satchel.Reports.Charts.Drawing;

/// <summary>The room that a chart's text needs, in pixels. The reader's font is unknown, so this errs on the wide side.</summary>
internal static class TextWidth
{
    public static int Of(string text) => text.Sum(letter => letter switch
    {
        ' ' or '.' or ',' or ':' or 'i' or 'l' or 'j' or 't' or 'f' => 4,
        'm' or 'w' or 'M' or 'W' or '%' or '@' or >= '\u1100' => 12,
        _ => char.IsUpper(letter) ? 9 : 7,
    });

    /// <summary>Cuts the middle out of a text that is too wide, since names often differ only at the end.</summary>
    public static string Shorten(string text, int width)
    {
        var letters = new StringInfo(text);
        int length = letters.LengthInTextElements;
        string shortened = text;
        for (int kept = Math.Min(length / 2, width); kept > 0 && Of(shortened) > width; kept--)
        {
            shortened = $"{letters.SubstringByTextElements(0, kept)}…{letters.SubstringByTextElements(length - kept)}";
        }

        return shortened;
    }

    /// <summary>Fills lines with items, in order, as far as each has room.</summary>
    public static List<List<T>> Wrap<T>(IEnumerable<T> items, Func<T, int> widthOf, int width)
    {
        List<List<T>> lines = [];
        foreach (var item in items)
        {
            if (lines.Count == 0 || lines[^1].Sum(widthOf) + widthOf(item) > width)
            {
                lines.Add([]);
            }

            lines[^1].Add(item);
        }

        return lines;
    }
}
