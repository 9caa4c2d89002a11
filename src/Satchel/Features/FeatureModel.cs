using Satchel.Learning;
using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// What outcomes have shown of each arm's reward and uses, given a request's features. It changes only as it is taught, and is
/// fitted at counts of examples, so the same events always give the same model.
/// </summary>
internal sealed class FeatureModel
{
    /// <summary>A fit is due when the examples have grown by this part, or after this part of a half-life.</summary>
    private const double Growth = 1.0 / 16, Ageing = 1.0 / 8;

    /// <summary>
    /// The window holds the next batch and, while batches are small and estimates rough, the examples before it.
    /// </summary>
    private const int WindowSize = 2048;

    /// <summary>A sum of outcomes counts as no more than this, beside which a prior would be lost in rounding.</summary>
    private const double MostUnits = 1e7;

    private readonly List<Regression> _regressions = [];
    private readonly List<int> _cleared = [];
    private Terms _terms = null!;
    private Backfitter _fitter = null!;
    private Window _window = new(0, 0);
    private double[] _weights = [];
    private FeatureValue[] _values = [];
    private double _taught, _age, _fittedAge;
    private int _fresh;

    public FeatureModel(Terms terms)
    {
        Arms = new ArmWatch(_regressions);
        Resize(terms);
        Fit();
    }

    public Encoder Encoder { get; } = new();

    public Predictor Predictor { get; private set; } = null!;

    /// <summary>By entry.</summary>
    public IReadOnlyList<Regression> Regressions => _regressions;

    public ArmWatch Arms { get; }

    /// <summary>The examples that it rests on, with a sum counted as one. A half-life makes them fade.</summary>
    public double Examples => _taught;

    private int NextBatch => (int)Math.Min(WindowSize, Growth * _taught);

    /// <summary>Learns an example, and says whether predictions have moved enough to need new prices.</summary>
    /// <param name="example">The request and the arm.</param>
    /// <param name="totals">
    /// By entry, what was earned and used, or not a number where that is unknown; less what was taught before, in a correction.
    /// </param>
    /// <param name="period">The decision's period.</param>
    public bool Learn(in Example example, ReadOnlySpan<double> totals, int period)
    {
        if (example.Sequence < Arms[example.Arm].ForgottenAt)
        {
            return false;
        }

        double scale = Math.Min(1, MostUnits / example.Units);
        int row = _window.Add(example with { Units = scale * example.Units });
        Encoder.Encode(example.Features, _window.Cells(row));
        for (int entry = 0; entry < _regressions.Count; entry++)
        {
            double max = _terms.Range[example.Arm][entry], most = Math.Max(1, example.Units);
            _window.Totals(row)[entry] = max > 0 ? scale * Math.Clamp(totals[entry] / max, -most, most) : double.NaN;
            _window.Offsets(row)[entry] = _regressions[entry].Shifts[example.Arm].Offset;
        }

        bool news = Arms.Observe(_window, Predictor, period, isRated: !double.IsNaN(totals[0]));
        (_taught, _age) = (_taught + 1, Math.Max(_age, example.Age));
        return (++_fresh >= WindowSize && FitIfDue()) || news;
    }

    /// <summary>The total of an entry that the model expects of an example.</summary>
    public double Expect(in Example example, int entry)
    {
        var cells = new Cell[Encoder.Codings.Count];
        Encoder.Encode(example.Features, cells);
        double share = Regression.Share(Predictor.LogOdds(cells, entry, example.Arm).Mean);
        return example.Units * _terms.Range[example.Arm][entry] * share;
    }

    /// <summary>Called once an event's examples are in, so that one which frees many does not set off many fits.</summary>
    public bool FitIfDue()
    {
        bool due = _fresh > 0 && (_fresh >= NextBatch || _age - _fittedAge > Ageing);
        if (due)
        {
            Fit();
        }

        return due;
    }

    public void Fit()
    {
        AdaptCodings();
        double fading = Math.Pow(2, _fittedAge - _age);
        _weights = _weights.Length < _window.Count ? new double[2 * _window.Count] : _weights;
        for (int row = 0; row < _window.Count; row++)
        {
            double age = _window.Examples[row].Age;
            _weights[row] = age == _age ? 1 : Math.Pow(2, age - _age);
        }

        int retiring = Math.Max(0, _window.Count + NextBatch - WindowSize);
        for (int entry = 0; entry < _regressions.Count; entry++)
        {
            for (int arm = 0; fading < 1 && arm < _terms.Arms.Length; arm++)
            {
                _regressions[entry].Fade(arm, fading);
            }

            if (_fitter.Fit(_regressions[entry], _window, entry, _weights, retiring) && entry == 0)
            {
                Arms.NoteDrift();
            }

            _regressions[entry].Concord.Settle();
            _regressions[entry].Shifts.ForEach(shift => shift.Show());
        }

        _window.DropOldest(retiring);
        (_taught, _fittedAge, _fresh) = (_taught * fading, _age, 0);
        Arms.WeighNeglect();
        Predictor.Load(_regressions, Arms);
    }

    /// <summary>Makes room for more arms, resources and features, and reopens any arm that has a new max.</summary>
    public void Amend(Terms terms)
    {
        var before = _terms;
        Resize(terms);
        for (int arm = 0; arm < before.Arms.Length; arm++)
        {
            if (!terms.Max[arm].AsSpan().StartsWith(before.Max[arm]))
            {
                Arms.Reopen(arm);
            }

            if (terms.Min[arm] != before.Min[arm] && terms.Range[arm][0] > 0)
            {
                double range = terms.Range[arm][0];
                Arms.Rescale(arm, (before.Min[arm] - terms.Min[arm]) / range, before.Range[arm][0] / range);
            }
        }

        Fit();
    }

    /// <summary>Drops all that an arm's decisions before an event have taught, or will.</summary>
    public void Forget(int arm, long sequence, int period)
    {
        Arms.Forget(arm, sequence, period);
        StartAboveZero(arm);
        _regressions.ForEach(regression => regression.Fade(arm, 0));
        for (int row = 0; row < _window.Count; row++)
        {
            if (_window.Examples[row].Arm == arm)
            {
                _window.Totals(row).Fill(double.NaN);
            }
        }

        Fit();
    }

    public void Save(BinaryWriter writer)
    {
        Encoder.Save(writer);
        _regressions.ForEach(regression => regression.Save(writer));
        _window.Save(writer, Encoder);
        Arms.Save(writer);
        writer.WriteArray<double>([_taught, _age, _fittedAge]);
        writer.Write(_fresh);
    }

    public void Restore(BinaryReader reader)
    {
        Encoder.Restore(reader);
        _regressions.ForEach(regression => regression.Restore(reader));
        _window.Restore(reader, Encoder);
        Arms.Restore(reader);
        double[] counts = reader.ReadArray<double>();
        (_taught, _age, _fittedAge, _fresh) = (counts[0], counts[1], counts[2], reader.ReadInt32());
        EncodeWindow();
        Predictor.Load(_regressions, Arms);
    }

    private void Resize(Terms terms)
    {
        int known = _terms?.Arms.Length ?? 0;
        _terms = terms;
        Encoder.Amend(terms);
        _regressions.AddRange([.. Enumerable.Range(0, terms.Entries - _regressions.Count).Select(_ => new Regression())]);
        _regressions.ForEach(regression => regression.Resize(Encoder.Codings, terms.Arms.Length));
        Arms.Resize(terms.Arms.Length);
        _regressions[0].Dispersion.Unseen = Array.ConvertAll(terms.Min, min => min < 0 ? Losses.Unseen : 0);
        for (int arm = known; arm < terms.Arms.Length; arm++)
        {
            StartAboveZero(arm);
        }

        _window = _window.Widened(Encoder.Codings.Count, terms.Entries);
        (_fitter, Predictor) = (new Backfitter(ArmFeatures.Of(terms), terms.Range), new Predictor(terms));
        EncodeWindow();
    }

    private void StartAboveZero(int arm)
    {
        if (_terms.Min[arm] < 0)
        {
            _regressions[0].Shifts[arm].Reopen(Losses.FirstBelief(_terms, arm).Mean, Shift.WidestDoubt);
        }
    }

    private void EncodeWindow()
    {
        for (int row = 0; row < _window.Count; row++)
        {
            Encoder.Encode(_window.Examples[row].Features, _window.Cells(row));
        }
    }

    private void AdaptCodings()
    {
        _values = _values.Length < _fresh ? new FeatureValue[2 * _fresh] : _values;
        var fresh = _window.Examples[^_fresh..];
        for (int term = 1, room = Encoder.Room; term < Encoder.Codings.Count; term++)
        {
            for (int i = 0; i < fresh.Length; i++)
            {
                _values[i] = Encoder.ValueOf(fresh[i].Features, term);
            }

            _cleared.Clear();
            var coding = Encoder.Codings[term];
            if (coding.Adapt(_values.AsSpan(0, _fresh), room, _cleared))
            {
                foreach (var regression in _regressions)
                {
                    regression.Clear(term, _cleared);
                    regression.Terms[term].Resize(_terms.Arms.Length);
                }

                for (int row = 0; row < _window.Count; row++)
                {
                    _window.Cells(row)[term] = coding.Encode(Encoder.ValueOf(_window.Examples[row].Features, term));
                }
            }
        }
    }
}
