namespace Satchel.Features;

/// <summary>Where a value falls: in one cell, or <paramref name="Part"/> of the way from it to the next.</summary>
internal readonly record struct Cell(int Index, float Part = 0);
