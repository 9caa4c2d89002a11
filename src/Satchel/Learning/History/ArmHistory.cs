namespace Satchel.Learning;

/// <summary>
/// One arm's outcomes in the order of their decisions, as a bounded list of stretches that grow coarser with age. Neighbours that
/// differ are the last to be merged, so the moment of a change stays sharp.
/// </summary>
internal sealed class ArmHistory
{
    /// <summary>Requests are gathered into stretches of this many.</summary>
    private const int Batch = 16;

    /// <summary>The χ² above which two stretches are taken to differ.</summary>
    private const double Distinct = 12;

    /// <summary>How many of the latest stretches are looked at when requests are tidied or checked for a surprise.</summary>
    private const int Tidied = 20, Watched = 8;

    private readonly List<Stretch> _stretches = [];

    public int Count => _stretches.Count;

    /// <summary>
    /// The first stretch that has changed since a reader last set this, so that the reader can keep its earlier work.
    /// </summary>
    public int FirstTouched { get; set; }

    public Stretch this[int index] => _stretches[index];

    /// <summary>
    /// The stretch that holds a decision's outcome, or is to hold it. Requests share stretches; periods do not.
    /// </summary>
    public Stretch For(in Moment moment, bool shared, Cycles cycles, int entries)
    {
        int index = LastStartedBy(moment.Position);
        var found = index >= 0 && !_stretches[index].IsPrior ? _stretches[index] : null;
        if (found is null || moment.Position > found.End.Position)
        {
            bool joins = shared && found is not null && (found.Outcomes < Batch || index < Count - 1)
                && found.End.Epoch == moment.Epoch && found.End.Period >= moment.Period;
            if (joins)
            {
                found!.Reach(moment.Position);
            }
            else
            {
                _stretches.Insert(++index, found = new Stretch(moment, cycles.WavesAt(moment.Period), entries));
            }
        }

        FirstTouched = Math.Min(FirstTouched, index);
        return found!;
    }

    /// <summary>
    /// Merges the latest requests like the digits of a counter: a pair becomes one once as many have come after it.
    /// </summary>
    public void Tidy(double[] max)
    {
        long after = _stretches[^1].Outcomes;
        for (int index = Count - 2; index > Math.Max(0, Count - Tidied); index--)
        {
            var (first, second) = (_stretches[index - 1], _stretches[index]);
            bool alike = first.Start.Period == second.End.Period && first.Start.Epoch == second.End.Epoch && !first.IsPrior;
            if (alike && first.Outcomes + second.Outcomes <= after && Contrast(index - 1, index, index + 1, max) < Distinct)
            {
                Merge(index - 1);
            }
            else
            {
                after += second.Outcomes;
            }
        }
    }

    /// <summary>Merges pairs in the older half, all but the quarter that differ most.</summary>
    public void Coarsen(double[] max)
    {
        double[] contrasts = [.. Enumerable.Range(0, Count / 4).Select(pair =>
            _stretches[2 * pair].End.Epoch == _stretches[(2 * pair) + 1].Start.Epoch
                ? Contrast(2 * pair, (2 * pair) + 1, (2 * pair) + 2, max)
                : double.MaxValue)];
        double most = contrasts.Order().ElementAt(3 * (contrasts.Length - 1) / 4);
        for (int pair = contrasts.Length - 1; pair >= 0; pair--)
        {
            if (contrasts[pair] <= most)
            {
                Merge(2 * pair);
            }
        }
    }

    /// <summary>A quick look, with no model of the noise, at whether the latest requests differ from those before them.</summary>
    public bool IsSurprising(double[] max)
    {
        int from = Math.Max(0, Count - Watched);
        bool full = _stretches[^1].Outcomes >= Batch;
        for (int middle = Count - 1; middle > from && middle >= Count - (full ? 3 : 1); middle--)
        {
            if (Contrast(from, middle, Count, max) > 1.5 * Distinct)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The stretch from which on the arm has had some units, or its first if it has had fewer.</summary>
    public int StartOfLast(double units)
    {
        int index = Count - 1;
        while (index > 0 && (units -= _stretches[index].Size) > 0)
        {
            index--;
        }

        return index;
    }

    public void RaiseRewards(double perUnit) => _stretches.ForEach(stretch => stretch.RaiseRewards(perUnit));

    public void Save(BinaryWriter writer)
    {
        writer.Write(Count);
        _stretches.ForEach(stretch => stretch.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            _stretches.Add(Stretch.Restore(reader));
        }
    }

    private int LastStartedBy(long position)
    {
        int index = Count - 1;
        while (index >= 0 && _stretches[index].Start.Position > position)
        {
            index--;
        }

        return index;
    }

    private void Merge(int index)
    {
        _stretches[index].Absorb(_stretches[index + 1]);
        _stretches.RemoveAt(index + 1);
        FirstTouched = Math.Min(FirstTouched, index);
    }

    /// <summary>The largest χ² of any entry between two runs of stretches, as if units were all or nothing.</summary>
    private double Contrast(int from, int middle, int to, double[] max)
    {
        double largest = 0;
        for (int entry = 0; entry < max.Length; entry++)
        {
            var (units, total) = Sum(from, middle, entry);
            var (laterUnits, laterTotal) = Sum(middle, to, entry);
            double all = total + laterTotal, room = (max[entry] * (units + laterUnits)) - all;
            double gap = (total * laterUnits) - (laterTotal * units), variance = all * room * units * laterUnits;
            largest = variance > 0 ? Math.Max(largest, gap * gap * (units + laterUnits) / variance) : largest;
        }

        return largest;
    }

    private (double Units, double Total) Sum(int from, int to, int entry)
    {
        double units = 0, total = 0;
        for (int index = from; index < to; index++)
        {
            units += _stretches[index].Units(entry);
            total += _stretches[index].Total(entry);
        }

        return (units, total);
    }
}
