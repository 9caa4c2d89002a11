using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>One arm's sample from one decision. Its count is 1, or 0 while it teaches nothing.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct WindowSample(long Round, long Decision, int Arm, int Count, double Value);

/// <summary>Samples in the order that they came, so that each can be taken out when it is old or corrected.</summary>
internal sealed class SlidingWindow
{
    private readonly List<WindowSample> _samples = [];
    private int _first;

    private Span<WindowSample> Kept => CollectionsMarshal.AsSpan(_samples)[_first..];

    public static SlidingWindow Restore(BinaryReader reader)
    {
        var window = new SlidingWindow();
        window._samples.AddRange(reader.ReadArray<WindowSample>());
        return window;
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<WindowSample>(Kept);

    /// <summary>Adds, withdraws or corrects a sample. False if the sample in question has already left the window.</summary>
    public bool Note(LessonKind kind, WindowSample sample)
    {
        if (kind == LessonKind.New)
        {
            _samples.Add(sample);
            return true;
        }

        var kept = Kept;
        for (int i = kept.Length - 1; i >= 0; i--)
        {
            if (kept[i].Decision == sample.Decision && kept[i].Arm == sample.Arm)
            {
                kept[i] = sample with { Round = kept[i].Round, Count = kind == LessonKind.Withdrawn ? 0 : sample.Count };
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes out the oldest sample, if it is from the given round or an earlier one.</summary>
    public bool TryDrop(long? upToRound, out WindowSample oldest)
    {
        if (Kept.IsEmpty || !(Kept[0].Round <= upToRound))
        {
            oldest = default;
            return false;
        }

        oldest = _samples[_first++];
        if (2 * _first > _samples.Count)
        {
            _samples.RemoveRange(0, _first);
            _first = 0;
        }

        return true;
    }
}
