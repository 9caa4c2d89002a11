using System.Runtime.InteropServices;

namespace Satchel.Simulation;

/// <summary>
/// Parts of the demand that a planner can tell apart, such as periods or requests, with what one unit of each earns and
/// uses on every arm.
/// </summary>
internal sealed class Cases(int arms, int entries)
{
    /// <summary>The limit of cases times arms times entries: 400 MB.</summary>
    public const int MostCells = 50_000_000;

    private readonly List<double> _cells = [], _units = [];

    public int Arms => arms;

    public int Entries => entries;

    public int Count => _units.Count;

    public double Units(int index) => _units[index];

    /// <summary>By arm and then by entry.</summary>
    public ReadOnlySpan<double> Of(int index) => CollectionsMarshal.AsSpan(_cells).Slice(index * arms * entries, arms * entries);

    /// <summary>By entry.</summary>
    public ReadOnlySpan<double> Of(int index, int arm) =>
        CollectionsMarshal.AsSpan(_cells).Slice(((index * arms) + arm) * entries, entries);

    /// <summary>Adds a case, whose cells go by arm and then by entry.</summary>
    public void Add(double units, ReadOnlySpan<double> cells)
    {
        _units.Add(units);
        _cells.AddRange(cells);
    }
}
