namespace Satchel.Learning;

/// <summary>
/// Finds where an arm changed, by binary segmentation. At each boundary a filter from the past meets one from the future, so
/// drift is not taken for a break. It is scratch space, shared by a campaign's arms.
/// </summary>
internal sealed class BreakSearch
{
    /// <summary>
    /// The chance of a change while the time since the last one grows by a factor of e. A break makes the next likelier.
    /// </summary>
    private const double FirstHazard = 0.03, LaterHazard = 0.3;

    /// <summary>The log-odds from which a break is allowed for, taken as real, and reported.</summary>
    private const double Possible = -3, Real = 2, Sure = 5;

    /// <summary>A reported change is at least this part of the larger mean.</summary>
    private const double Material = 0.08;

    /// <summary>Below this χ² a boundary is not worth the logarithms.</summary>
    private const double Unremarkable = 4;

    private readonly List<Break> _breaks = [];
    private Level[] _levels = [], _ahead = [];
    private double[] _evidence = [];
    private bool[] _material = [];
    private ArmHistory _history = null!;
    private Climate?[] _climates = [];
    private int _from, _count;

    /// <summary>A loaded stretch, with the tide taken out and the noise allowed for.</summary>
    public Level LevelAt(int index, int entry) => _levels[(entry * _count) + index - _from];

    /// <summary>Takes up some of an arm's stretches. An entry with no climate is passed over.</summary>
    public void Load(ArmHistory history, int from, int to, int arm, double[] max, Climate?[] climates)
    {
        (_history, _from, _count, _climates) = (history, from, to - from, climates);
        if (_levels.Length < _count * max.Length || _ahead.Length < _count)
        {
            (_levels, _ahead) = (new Level[2 * _count * max.Length], new Level[2 * _count]);
            (_evidence, _material) = (new double[2 * _count], new bool[2 * _count]);
        }

        for (int entry = 0; entry < max.Length; entry++)
        {
            for (int i = 0; i < _count && climates[entry] is { } climate; i++)
            {
                var reading = Reading.Of(history[from + i], arm, entry, max[entry], climate.Tide);
                _levels[(entry * _count) + i] = climate.Noise.LevelOf(reading);
            }
        }
    }

    /// <summary>
    /// The breaks among the loaded stretches, in order, given the regime that leads up to them. An amended max is always one.
    /// If they are the arm's latest, the last break may be one that is only possible.
    /// </summary>
    public List<Break> Find(Regime before, bool latest)
    {
        _breaks.Clear();
        int start = _from, end = _from + _count;
        var lead = before.IsEmpty ? null : before;

        // An arm that began by failing is as likely to change as one that has.
        bool broken = before.HasBroken || (end > 0 && _history[0].Total(0) == 0);
        for (int index = Math.Max(1, _from); index < end; index++)
        {
            if (_history[index].End.Epoch != _history[index - 1].End.Epoch)
            {
                Split(start, index, lead, broken, latest: false);
                Weigh(start, NextEpoch(index, end), lead);
                bool clear = _evidence[index - _from] > Sure && _material[index - _from];
                _breaks.Add(new Break(index, double.PositiveInfinity, clear));
                (start, lead, broken) = (index, null, false);
            }
        }

        Split(start, end, lead, broken, latest);
        return _breaks;
    }

    private int NextEpoch(int index, int end)
    {
        int next = index;
        while (next < end && _history[next].End.Epoch == _history[index].End.Epoch)
        {
            next++;
        }

        return next;
    }

    private void Split(int from, int to, Regime? lead, bool broken, bool latest)
    {
        var best = Likeliest(from, to, lead, broken ? LaterHazard : FirstHazard);
        if (best.LogOdds > Real)
        {
            Split(from, best.Index, lead, broken, latest: false);
            _breaks.Add(best);
            Split(best.Index, to, lead: null, broken: true, latest);
        }
        else if (latest && best.LogOdds > Possible)
        {
            _breaks.Add(best);
        }
    }

    private Break Likeliest(int from, int to, Regime? lead, double hazard)
    {
        var best = new Break(to, double.NegativeInfinity, Clear: false);
        Weigh(from, to, lead);
        for (int index = lead is null ? from + 1 : from; index < to; index++)
        {
            double evidence = _evidence[index - _from], gap = _history[index].Position - _history[index - 1].Position;
            if (evidence > best.LogOdds && evidence > 0 && gap > 0)
            {
                double steady = _history[index].Position - (lead?.Start.Position ?? _history[from].Start.Position);
                double logOdds = evidence + Math.Log(hazard * gap / Math.Max(gap, steady));
                best = logOdds > best.LogOdds ? new Break(index, logOdds, logOdds > Sure && _material[index - _from]) : best;
            }
        }

        return best;
    }

    /// <summary>Notes, for the boundary before each stretch, the most evidence of a change that any entry has.</summary>
    private void Weigh(int from, int to, Regime? lead)
    {
        _evidence.AsSpan(from - _from, to - from).Clear();
        for (int entry = 0; entry < _climates.Length; entry++)
        {
            if (_climates[entry] is not { } climate)
            {
                continue;
            }

            Level level = default;
            for (int index = to - 1; index >= from; index--)
            {
                level = _ahead[index - _from] = level.Plus(LevelAt(index, entry));
                level = index > from ? Across(level, index, climate) : lead?.Own(entry) ?? default;
            }

            for (int index = from; index < to; index++)
            {
                level = index > 0 ? Across(level, index, climate) : level;
                Compare(level, _ahead[index - _from], index - _from, climate);

                // A short outage would be lost among all that came after it.
                var seen = LevelAt(index, entry);
                if (index + 2 < to)
                {
                    Compare(level, seen.Plus(LevelAt(index + 1, entry)), index - _from, climate);
                }

                level = level.Plus(seen);
            }
        }
    }

    private Level Across(in Level level, int index, Climate climate) => climate.Drift == 0
        ? level
        : level.Faded(climate.Drift * (_history[index].Position - _history[index - 1].Position), 0);

    private void Compare(in Level behind, in Level ahead, int boundary, Climate climate)
    {
        double gap = Math.Abs(behind.Rate - ahead.Rate);
        double least = Math.Min(behind.Variance, ahead.Variance) * (behind.Worth + ahead.Worth);
        if (gap * gap * behind.Worth * ahead.Worth > Unremarkable * least
            && Break.Evidence(behind, ahead, climate.Noise.Freedom) is var evidence && evidence > _evidence[boundary])
        {
            (_evidence[boundary], _material[boundary]) = (evidence, gap > Material * Math.Max(behind.Rate, ahead.Rate));
        }
    }
}
