namespace Satchel.Reports.Charts;

/// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart, and two neutrals.</summary>
public enum Ink
{
    Blue,
    Orange,
    Green,
    Pink,
    Sky,
    Red,
    Yellow,

    /// <summary>For context, such as history or "other".</summary>
    Grey,

    /// <summary>The colour of text, for a truth or a bound.</summary>
    Plain,
}

public static class Inks
{
    public const int Colours = (int)Ink.Grey;

    public static Ink At(int index) => (Ink)(index % Colours);
}
