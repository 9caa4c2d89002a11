using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// Every arm's history, the climates that are fitted on them, and the regime that each arm is now in. Outcomes change it only
/// through the fold, and its memory is bounded.
/// </summary>
internal sealed class Chronicle
{
    /// <summary>The stretches that a campaign keeps in all, and the limits for one arm.</summary>
    private const int Stretches = 2048, FewestOfArm = 24, MostOfArm = 384;

    /// <summary>
    /// The climates are fitted again when time has grown by this part, or after so many periods if a sixteenth is fewer.
    /// </summary>
    private const double Growth = 1.0 / 8;

    private const int MostPeriods = 24;

    /// <summary>A request that uses this part of a budget is news, or its plan might go on to use that many times over.</summary>
    private const double Lump = 0.005;

    private readonly bool _byRequest;
    private readonly Cycles _cycles;
    private readonly BreakSearch _search = new();
    private readonly Ties _ties = new();
    private Terms _terms;
    private ArmHistory[] _histories = [];
    private Track?[] _tracks = [];
    private int[] _epochs = [], _forgottenAt = [];

    // Null for an entry that is tied to the reward.
    private Climate?[] _climates = [];
    private Moment _fitted;
    private bool _stale, _news;

    public Chronicle(Terms terms) =>
        (_terms, _byRequest, _cycles) = (terms, terms.PerRequest, new Cycles(terms.Spec.PeriodLength));

    /// <summary>Changes whenever what it tells does.</summary>
    public long Version { get; private set; }

    /// <summary>The latest decision that has been learnt from.</summary>
    public Moment Latest { get; private set; }

    public ArmHistory HistoryOf(int arm) => _histories[arm];

    /// <summary>Whether the entry takes the reward's belief. See <see cref="Ties"/>.</summary>
    public bool IsTied(int entry) => _climates[entry] is null;

    public Climate ClimateOf(int entry) => _climates[entry] ?? _climates[0]!;

    /// <summary>Null for an arm with no outcomes.</summary>
    public Regime? RegimeOf(int arm) => _histories[arm].Count == 0
        ? null
        : (_tracks[arm] ??= new Track(arm, _histories[arm], _terms.Range[arm], _epochs[arm])).Present(_climates, _search);

    /// <summary>What the arm's stretches from some index on say by themselves, with the trend as it is in a period.</summary>
    public Level LevelFrom(int first, int arm, int entry, int period)
    {
        var (climate, level) = (ClimateOf(entry), default(Level));
        for (int index = first; index < _histories[arm].Count; index++)
        {
            var reading = Reading.Of(_histories[arm][index], arm, entry, _terms.Range[arm][entry], climate.Tide);
            level = level.Plus(climate.Noise.LevelOf(reading));
        }

        return level with { Rate = level.Rate * climate.Tide.Trend(period) };
    }

    /// <summary>The period in which the arm last changed clearly or was forgotten, or 0.</summary>
    public int ChangedAt(int arm) => Math.Max(_forgottenAt[arm], RegimeOf(arm)?.ChangedAt?.Period ?? 0);

    public bool WasForgotten(int arm) => _forgottenAt[arm] > 0;

    /// <summary>Whether the arm's max has been amended since its latest outcome.</summary>
    public bool IsAmended(int arm) => _histories[arm].Count > 0 && _histories[arm][^1].End.Epoch != _epochs[arm];

    /// <summary>Takes new terms, with how often each arm's max has been amended.</summary>
    public void Amend(Terms terms, int[] epochs)
    {
        _histories = [.. _histories, .. Enumerable.Range(0, terms.Arms.Length - _histories.Length).Select(_ => new ArmHistory())];
        _ties.Amend(_terms, terms, isTried: arm => _histories[arm].Count > 0);
        (_terms, _epochs, _tracks, _stale) = (terms, epochs, new Track?[terms.Arms.Length], true);
        Array.Resize(ref _forgottenAt, terms.Arms.Length);
        Refit();
    }

    public void Forget(int arm, int period)
    {
        (_histories[arm], _tracks[arm], _forgottenAt[arm], _stale) = (new ArmHistory(), null, period, true);
        Refit();
    }

    /// <summary>Notes that time has reached a decision, whether or not its outcome teaches anything.</summary>
    public Moment Reach(Decision decision, double age)
    {
        var moment = new Moment(_byRequest ? decision.Sequence : decision.Period, decision.Period, Epoch: 0, age);
        Latest = moment.Position > Latest.Position ? moment : Latest;
        return moment;
    }

    /// <summary>The moment from which a period is decided.</summary>
    public Moment During(int period, double age) => new(_byRequest ? Latest.Position : period, period, Epoch: 0, age);

    /// <summary>Adds an outcome (sign 1) or takes it out (sign -1). The totals are already clipped to the max.</summary>
    public void Add(int arm, int sign, double served, ReadOnlySpan<double> totals, ReadOnlySpan<double> max, in Moment moment)
    {
        Version++;
        var history = _histories[arm];
        int before = history.Count;
        var stretch = history.For(moment, _byRequest, _cycles, max.Length);
        stretch.Add(sign, served, totals, max);
        _stale |= _ties.Count(sign, totals, max);

        // One request cannot move a climate, but one period can.
        _stale |= moment.Position <= _fitted.Position && (stretch.IsPrior || !_byRequest);
        if (_byRequest && !stretch.IsPrior && stretch == history[^1])
        {
            _news |= stretch.Outcomes > 1 && long.IsPow2(stretch.Outcomes) && history.IsSurprising(_terms.Range[arm]);
            _news |= IsLump(totals);
            if (history.Count > before)
            {
                history.Tidy(_terms.Range[arm]);
            }
        }

        if (history.Count > Math.Clamp(Stretches / _histories.Length, FewestOfArm, MostOfArm))
        {
            history.Coarsen(_terms.Range[arm]);
        }
    }

    /// <summary>Fits the climates again if that is due, or if what they were fitted on has changed.</summary>
    public void Refit()
    {
        bool due = Latest.Position > (1 + Growth) * _fitted.Position
            || Latest.Period >= _fitted.Period + Math.Max(MostPeriods, _fitted.Period / 16);
        if (due || _stale)
        {
            (_fitted, _stale) = (due ? Latest : _fitted, false);
            _climates = [.. Enumerable.Range(0, _terms.Entries).Select(entry =>
                _ties.Holds(entry) ? null : Climate.Fit(_histories, _terms, _cycles, entry, _fitted))];
            Version++;
        }
    }

    /// <summary>Whether some requests have been surprising since this was last asked.</summary>
    public bool TakeNews()
    {
        (bool news, _news) = (_news, false);
        return news;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<Moment>([Latest, _fitted]);
        writer.WriteArray<int>(_forgottenAt);
        _ties.Save(writer);
        Array.ForEach(_histories, history => history.Save(writer));
        foreach (var climate in _climates)
        {
            writer.Write(climate is not null);
            climate?.Save(writer);
        }
    }

    /// <summary>Fills a new chronicle that has the saved one's terms.</summary>
    public void Restore(BinaryReader reader, int[] epochs)
    {
        var moments = reader.ReadArray<Moment>();
        (Latest, _fitted, _epochs, _stale) = (moments[0], moments[1], epochs, false);
        _forgottenAt = reader.ReadArray<int>();
        _ties.Restore(reader);
        Array.ForEach(_histories, history => history.Restore(reader));
        _climates = [.. _climates.Select(_ => reader.ReadBoolean() ? Climate.Restore(reader, _cycles) : null)];
        Version++;
    }

    private bool IsLump(ReadOnlySpan<double> totals)
    {
        bool lump = false;
        for (int resource = 0; resource < _terms.Budgets.Length; resource++)
        {
            lump |= totals[resource + 1] > Lump * _terms.Budgets[resource];
        }

        return lump;
    }
}
