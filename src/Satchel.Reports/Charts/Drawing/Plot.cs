namespace Satchel.Reports.Charts.Drawing;

/// <summary>
/// A drawn chart, before it is framed. Marks are placed in percent of the plotting area and text is sized in pixels, so one
/// drawing serves every width without a script.
/// </summary>
/// <param name="YTitle">Null where there is no vertical axis, and so no room is kept for one.</param>
internal sealed record Plot(Html Marks, string XTitle, string? YTitle, IReadOnlyList<Key> Keys)
{
    /// <summary>The plotting area in a file of its own, in pixels.</summary>
    public const int Width = 640;

    public const int UsualHeight = 240;

    /// <summary>The plotting area on a small phone.</summary>
    public const int NarrowestWidth = 220;

    /// <summary>The least plotting area in a figure that the stylesheet counts as wide.</summary>
    public const int RoomyWidth = 380;

    public int Height { get; init; } = UsualHeight;

    /// <summary>Null where every value is written on the chart.</summary>
    public Readout? Readout { get; init; }
}

/// <summary>An entry of a legend.</summary>
internal sealed record Key(string Name, Ink Ink, Html Swatch)
{
    public const int SwatchWidth = 22;
    public const int SwatchHeight = 12;
}
