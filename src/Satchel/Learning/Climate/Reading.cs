namespace Satchel.Learning;

/// <summary>
/// One entry of a stretch, with the tide taken out, so that an arm that was played at a good hour does not look good.
/// </summary>
/// <param name="Stretch">Where it comes from.</param>
/// <param name="Arm">The arm's index.</param>
/// <param name="Rate">The mean as a share of the arm's max.</param>
/// <param name="Units">The units, times the tide.</param>
internal readonly record struct Reading(Stretch Stretch, int Arm, double Rate, double Units)
{
    /// <summary>It has no units if the stretch says nothing of the entry.</summary>
    public static Reading Of(Stretch stretch, int arm, int entry, double max, Tide tide)
    {
        double units = max > 0 ? stretch.Units(entry) : 0;
        units *= tide.IsFlat ? 1 : tide.Season(stretch) * tide.Trend(stretch.Period);
        return units > 1e-100
            ? new(stretch, arm, Math.Min(1, stretch.Total(entry) / (units * max)), units)
            : new(stretch, arm, 0, 0);
    }

    /// <summary>Whether it comes next after another in one arm's history, under the same max.</summary>
    public bool Follows(in Reading earlier) => Arm == earlier.Arm && Stretch.Start.Epoch == earlier.Stretch.End.Epoch;
}
