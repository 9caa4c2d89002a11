using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel;

/// <summary>
/// Says which failed calls are rated 0. Every failure is known, but only some answers are rated, so rating every failure would
/// overstate them. An arm's failures are therefore rated as often as its answers are, and all of them during an outage.
/// </summary>
internal sealed class Failures
{
    /// <summary>
    /// Failures come in bursts, as at a rate limit. A run is an outage once it is longer than the first of these, and than twice
    /// the arm's longest burst. A run that ends within the second was a burst.
    /// </summary>
    private const double UsualBurst = 10, LongestBurst = 32;

    /// <summary>An arm's counts are halved when they reach this many calls, so that they follow its present habits.</summary>
    private const double Memory = 8192;

    private List<Counts> _arms = [];

    /// <summary>Whether the arm's next failure is to be rated.</summary>
    public bool RatesNext(int arm)
    {
        var counts = arm < _arms.Count ? _arms[arm] : default;
        counts.Fail();
        return counts.IsOutage || counts.Owed > 0.5;
    }

    /// <summary>Whether the arm is in an outage, and most of its answers go unrated.</summary>
    public bool IsDownAndSeldomRated(int arm) => arm < _arms.Count && _arms[arm] is { IsOutage: true, RatedShare: < 0.5 };

    /// <summary>Notes what a report has changed about a request on this arm.</summary>
    public void Note(int arm, DecisionRecord before, DecisionRecord after)
    {
        CollectionsMarshal.SetCount(_arms, Math.Max(_arms.Count, arm + 1));
        ref var counts = ref CollectionsMarshal.AsSpan(_arms)[arm];
        counts.CountAnswer(before, -1);
        counts.CountAnswer(after, 1);
        if (after.HasFailed && !before.HasFailed)
        {
            counts.Fail();
            counts.RatedFailures += after.IsRated && !counts.IsOutage ? 1 : 0;
        }
        else if (after.HasFailed)
        {
            counts.RatedFailures += after.IsRated && !before.IsRated ? 1 : 0;
        }
        else if (before.AwaitsUse && !after.AwaitsUse)
        {
            counts.EndRun();
        }

        if (counts.Answers + counts.Failed >= Memory)
        {
            counts.Halve();
        }
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<Counts>([.. _arms]);

    public void Restore(BinaryReader reader) => _arms = [.. reader.ReadArray<Counts>()];

    /// <summary>One arm's calls, apart from those in outages.</summary>
    private struct Counts
    {
        public double Answers, RatedAnswers, Failed, RatedFailures;

        /// <summary>The failures since the latest answer, and the longest such run that was a burst.</summary>
        public double Run, Burst;

        public readonly bool IsOutage => Run > Math.Max(UsualBurst, 2 * Burst);

        public readonly double RatedShare => Math.Min(1, (RatedAnswers + 1) / (Answers + 1));

        /// <summary>How many more failures should have been rated. It makes up for ratings that come late.</summary>
        public readonly double Owed => (Failed * RatedShare) - RatedFailures;

        public void CountAnswer(DecisionRecord record, int sign)
        {
            if (!record.AwaitsUse && !record.HasFailed)
            {
                Answers = Math.Max(0, Answers + sign);
                RatedAnswers = Math.Max(0, RatedAnswers + (record.IsRated ? sign : 0));
            }
        }

        public void Fail()
        {
            Run++;
            Failed += IsOutage ? 0 : 1;
        }

        public void EndRun() => (Run, Burst) = (0, Run > LongestBurst ? Burst : Math.Max(Burst, Run));

        /// <summary>What is owed stays whole, or a small share would never add up to one rating.</summary>
        public void Halve()
        {
            double owed = Owed;
            (Answers, RatedAnswers, Failed, Burst) = (Answers / 2, RatedAnswers / 2, Failed / 2, Burst / 2);
            RatedFailures += Owed - owed;
        }
    }
}
