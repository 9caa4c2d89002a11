using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>
/// What PDB, AD-UCB and SW-UCB see. They know nothing of demand, so a sample is a whole period's totals divided by q̄. An arm
/// that served only part of a period, under a split or an allowance, is credited as if it had served all of it.
/// </summary>
/// <param name="rewardWindow">For how many decisions a sample of reward counts; null for ever.</param>
/// <param name="useWindow">The same for a sample of a resource's use.</param>
internal sealed class PeriodTotals(int? rewardWindow = null, int? useWindow = null)
{
    private Column[] _entries = [];
    private long _rounds, _latestDecision;

    /// <summary>How many samples of an entry count, and their sum in the paper's units.</summary>
    public (double Count, double Sum) Of(Situation situation, PaperUnits units, int arm, int entry)
    {
        var column = entry < _entries.Length ? _entries[entry] : null;
        var own = column?.Arms.Length > arm ? column.Arms[arm] : default;
        double count = own.Count, sum = own.Sum.Value;

        // The campaign may know more, from a prior or an earlier policy. That counts as usual periods before round 1.
        var evidence = situation.Evidence[arm];
        long inherited = evidence.Observations(entry) - own.Observations;
        if (inherited > 0 && _rounds < (WindowOf(entry) ?? long.MaxValue))
        {
            count += inherited;
            sum += ((evidence.PlainMean(entry) * evidence.Observations(entry)) - own.PerUnit.Value) * units.UsualDemand;
        }

        // A correction can withdraw a sample that only an earlier policy heard of.
        count = Math.Max(count, 0);
        return (count, Math.Clamp(sum / (units.Scale[entry] * units.MostDemand), 0, count));
    }

    /// <summary>The paper's optimistic estimate: the UCB of the reward, or the LCB of a use.</summary>
    public double Bound(Situation situation, PaperUnits units, int arm, int entry, double logInverseDelta)
    {
        var (count, sum) = Of(situation, units, arm, entry);
        var bounds = new ConfidenceBounds(logInverseDelta, count);
        return entry == 0 ? bounds.Upper(sum / Math.Max(count, 1)) : bounds.Lower(sum / Math.Max(count, 1));
    }

    public void Learn(Situation situation, Lesson lesson)
    {
        Grow(situation.Terms.Entries, situation.Arms);
        if (lesson.Kind == LessonKind.New && lesson.Sequence != _latestDecision)
        {
            (_rounds, _latestDecision) = (_rounds + 1, lesson.Sequence);
        }

        for (int entry = 0; entry < _entries.Length; entry++)
        {
            if (lesson.Arm < situation.Arms)
            {
                Add(lesson, entry, possible: situation.Terms.Max[lesson.Arm][entry] > 0);
            }

            while (_entries[entry].Window.TryDrop(_rounds - WindowOf(entry), out var old))
            {
                _entries[entry].Arms[old.Arm].Add(-old.Count, old.Value);
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<long>([_rounds, _latestDecision, _entries.Length]);
        foreach (var column in _entries)
        {
            writer.WriteArray<Sums>(column.Arms);
            column.Window.Save(writer);
        }
    }

    public void Restore(BinaryReader reader)
    {
        long[] head = reader.ReadArray<long>();
        _rounds = head[0];
        _latestDecision = head[1];
        _entries = new Column[head[2]];
        for (int entry = 0; entry < _entries.Length; entry++)
        {
            _entries[entry] = new(reader.ReadArray<Sums>(), SlidingWindow.Restore(reader));
        }
    }

    private int? WindowOf(int entry) => entry == 0 ? rewardWindow : useWindow;

    private void Add(Lesson lesson, int entry, bool possible)
    {
        int sign = lesson.Kind == LessonKind.Withdrawn ? -1 : 1;
        double amount = entry == 0 ? lesson.Reward : lesson.Used[entry - 1];
        double perUnit = lesson.Served > 0 ? amount / lesson.Served : 0;
        ref var sums = ref _entries[entry].Arms[lesson.Arm];
        if (lesson.Served > 0 && possible)
        {
            sums.Observations += sign;
            sums.PerUnit.Add(sign * perUnit);
        }

        // As for every policy, a period in which nothing was served teaches nothing.
        int count = lesson.Served > 0 ? 1 : 0;
        double total = perUnit * (lesson.PeriodDemand ?? lesson.Served);
        var sample = new WindowSample(_rounds, lesson.Sequence, lesson.Arm, count, total);
        if (WindowOf(entry) is null || _entries[entry].Window.Note(lesson.Kind, sample))
        {
            sums.Add(sign * count, sample.Value);
        }
    }

    private void Grow(int entries, int arms)
    {
        if (_entries.Length == entries && _entries[0].Arms.Length == arms)
        {
            return;
        }

        Array.Resize(ref _entries, entries);
        foreach (ref var column in _entries.AsSpan())
        {
            var sums = column?.Arms;
            Array.Resize(ref sums, arms);
            column = new(sums, column?.Window ?? new());
        }
    }

    private sealed record Column(Sums[] Arms, SlidingWindow Window);

    [StructLayout(LayoutKind.Sequential)]
    private struct Sums
    {
        // The samples that count, in real units.
        public long Count;
        public ExactSum Sum;

        // The part of the campaign's evidence that this policy has heard of, whether or not it still counts.
        public long Observations;
        public ExactSum PerUnit;

        public void Add(int count, double value)
        {
            Count += count;
            Sum.Add(count * value);
        }
    }
}
