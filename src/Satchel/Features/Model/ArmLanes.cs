using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Satchel.Features;

/// <summary>Reads and writes arrays that go by cell and arm, for a group of four arms at a time.</summary>
internal readonly struct ArmLanes(int arms)
{
    public int Groups => (arms + Four.Count - 1) / Four.Count;

    /// <summary>Where a group's first arm is.</summary>
    public int Place(int cell, int group) => (cell * arms) + (group * Four.Count);

    public int ArmsIn(int group) => Math.Min(Four.Count, arms - (group * Four.Count));

    /// <summary>A group's values in one cell, with 0 in the lanes beyond the last arm.</summary>
    public Four Load(double[] values, int cell, int group)
    {
        int at = Place(cell, group), count = ArmsIn(group);
        return Vector256.Create(
            values[at], count > 1 ? values[at + 1] : 0, count > 2 ? values[at + 2] : 0, count > 3 ? values[at + 3] : 0);
    }

    public (Four Gradient, Four Precision, Four Coupling) Load(Moments[] moments, int cell, int group)
    {
        int at = Place(cell, group), count = ArmsIn(group);
        Moments a = moments[at], b = count > 1 ? moments[at + 1] : default;
        Moments c = count > 2 ? moments[at + 2] : default, d = count > 3 ? moments[at + 3] : default;
        return (
            Vector256.Create(a.Gradient, b.Gradient, c.Gradient, d.Gradient),
            Vector256.Create(a.Precision, b.Precision, c.Precision, d.Precision),
            Vector256.Create(a.Coupling, b.Coupling, c.Coupling, d.Coupling));
    }

    public void Store(Four lanes, double[] values, int cell, int group)
    {
        for (int lane = 0; lane < ArmsIn(group); lane++)
        {
            values[Place(cell, group) + lane] = lanes[lane];
        }
    }
}
