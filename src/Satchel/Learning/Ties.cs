using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// Which uses have always been the same share of their max as the reward, as a sale's stock is. Such a use is one event with the
/// reward, and takes the reward's belief: two estimates of it would differ, and a plan would chase the difference.
/// </summary>
internal sealed class Ties
{
    // By entry: the outcomes in which it was above 0, and those in which it parted from the reward.
    private long[] _seen = [], _apart = [];

    public bool Holds(int entry) => entry > 0 && _seen[entry] > 0 && _apart[0] == 0 && _apart[entry] == 0;

    /// <summary>The reward cannot speak for a use on an arm that earns nothing, or that was tried without that use.</summary>
    public void Amend(Terms before, Terms after, Func<int, bool> isTried)
    {
        Array.Resize(ref _seen, after.Entries);
        Array.Resize(ref _apart, after.Entries);

        // A reward that is measured from a min is never the same share as a use.
        _apart[0] += after.Min.Count(min => min < 0);
        for (int arm = 0; arm < after.Arms.Length; arm++)
        {
            for (int entry = 1; entry < after.Entries; entry++)
            {
                bool unseen = isTried(arm) && (entry >= before.Entries || before.Max[arm][entry] == 0);
                _apart[entry] += after.Max[arm][entry] > 0 && (unseen || after.Max[arm][0] == 0) ? 1 : 0;
            }
        }
    }

    /// <summary>Counts an outcome in (sign 1) or out (sign -1), and says whether that made or broke a tie.</summary>
    public bool Count(int sign, ReadOnlySpan<double> totals, ReadOnlySpan<double> max)
    {
        // An entry that is unknown has no max here. A use with no reward to compare it to has to speak for itself.
        bool changed = false;
        for (int entry = 1; entry < max.Length; entry++)
        {
            if (max[entry] > 0)
            {
                bool held = Holds(entry);
                double own = totals[entry] * max[0], reward = totals[0] * max[entry];
                _seen[entry] += totals[entry] > 0 ? sign : 0;
                _apart[entry] += max[0] == 0 || Math.Abs(own - reward) > 1e-9 * (own + reward) ? sign : 0;
                changed |= Holds(entry) != held;
            }
        }

        return changed;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<long>(_seen);
        writer.WriteArray<long>(_apart);
    }

    public void Restore(BinaryReader reader) => (_seen, _apart) = (reader.ReadArray<long>(), reader.ReadArray<long>());
}
