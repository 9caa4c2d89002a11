namespace Satchel.Learning;

/// <summary>
/// Follows one arm through its history to its present regime. It is a cache: the result depends on the history and the climates
/// alone, so a late outcome, a correction or a restart leaves no trace in it.
/// </summary>
/// <param name="arm">The arm's index.</param>
/// <param name="history">Its history.</param>
/// <param name="max">Its max, by entry.</param>
/// <param name="epoch">How often that has been amended.</param>
internal sealed class Track(int arm, ArmHistory history, double[] max, int epoch)
{
    /// <summary>
    /// All but the latest one or two blocks of this many stretches are settled, and not gone through for each outcome.
    /// </summary>
    private const int Block = 12;

    private readonly Regime _settled = new(max.Length), _present = new(max.Length);
    private Climate?[]? _climates;
    private int _settledCount;

    public Regime Present(Climate?[] climates, BreakSearch search)
    {
        if (climates == _climates && history.FirstTouched == int.MaxValue)
        {
            return _present;
        }

        int settled = Math.Max(0, (history.Count / Block) - 1) * Block;
        if (climates != _climates || settled != _settledCount || history.FirstTouched < settled)
        {
            _settled.Clear();
            search.Load(history, 0, settled, arm, max, climates);
            Follow(_settled, 0, settled, climates, search);
        }

        (_climates, _settledCount, history.FirstTouched) = (climates, settled, int.MaxValue);
        _present.CopyFrom(_settled);
        search.Load(history, settled, history.Count, arm, max, climates);
        Follow(_present, settled, history.Count, climates, search);
        if (history[^1].End is var last && last.Epoch != epoch)
        {
            _present.BreakAt(last, new Break(history.Count, double.PositiveInfinity, Clear: false), climates);
        }

        return _present;
    }

    private void Follow(Regime regime, int from, int to, Climate?[] climates, BreakSearch search)
    {
        var breaks = search.Find(regime, latest: to == history.Count);
        for (int index = from, next = 0; index < to; index++)
        {
            if (next < breaks.Count && breaks[next].Index == index)
            {
                regime.BreakAt(history[index].Start, breaks[next++], climates);
            }

            regime.MoveTo(history[index], climates);
            for (int entry = 0; entry < max.Length; entry++)
            {
                regime.Add(entry, climates[entry] is null ? default : search.LevelAt(index, entry));
            }
        }
    }
}
