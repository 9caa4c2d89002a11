using Satchel.Learning;
using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// What outcomes have shown of each arm's reward and uses, given a request's features. It changes only as it is taught, and is
/// fitted at counts of examples, so the same events always give the same model.
/// </summary>
internal sealed class FeatureModel
{
    /// <summary>A fit is due when the examples have grown by this part, or by the most that a batch holds.</summary>
    private const double Growth = 1.0 / 16;

    private const int Batch = 1024;

    /// <summary>The examples that stay in the window after a fit.</summary>
    private const int Kept = 1024;

    /// <summary>A fit is also due after this part of a half-life.</summary>
    private const double Ageing = 1.0 / 8;

    private readonly List<Regression> _regressions = [];
    private readonly List<int> _cleared = [];
    private Terms _terms = null!;
    private Backfitter _fitter = null!;
    private Window _window = new(0, 0);
    private ArmHistory[] _arms = [];
    private double[] _weights = [];
    private FeatureValue[] _values = [];
    private double _examples, _age, _fittedAge;
    private int _fresh;

    public FeatureModel(Terms terms) => Amend(terms);

    public Encoder Encoder { get; } = new();

    public Predictor Predictor { get; private set; } = null!;

    public IReadOnlyList<Regression> Regressions => _regressions;

    public ReadOnlySpan<ArmHistory> Arms => _arms;

    /// <summary>The outcomes that it rests on. A half-life makes them fade.</summary>
    public double Examples => _examples;

    /// <summary>Learns an example, and says whether predictions have moved enough to need new prices.</summary>
    /// <param name="example">The request and the arm.</param>
    /// <param name="totals">By entry, what was earned and used; less what was taught before, if it is a correction.</param>
    /// <param name="period">The decision's period.</param>
    public bool Learn(in Example example, ReadOnlySpan<double> totals, int period)
    {
        ref var arm = ref _arms[example.Arm];
        if (example.Sequence < arm.ForgottenAt)
        {
            return false;
        }

        int row = _window.Add(example);
        Encoder.Encode(example.Features, _window.Cells(row));
        bool news = false;
        for (int entry = 0; entry < _regressions.Count; entry++)
        {
            double max = _terms.Max[example.Arm][entry], most = Math.Max(1, example.Units);
            _window.Totals(row)[entry] = max > 0 ? Math.Clamp(totals[entry] / max, -most, most) : double.NaN;
            _window.Offsets(row)[entry] = _regressions[entry].Shifts[example.Arm].Offset;
            news |= max > 0 && example.Sequence > 0 && Watch(row, entry, period);
        }

        (arm.Units, arm.Reward) = (arm.Units + example.Units, arm.Reward + (double.IsNaN(totals[0]) ? 0 : totals[0]));
        (_examples, _age) = (_examples + example.Units, Math.Max(_age, example.Age));
        if (++_fresh >= Math.Min(Batch, Growth * _examples) || _age - _fittedAge > Ageing)
        {
            Fit();
            return true;
        }

        return news;
    }

    /// <summary>Makes room for more arms, resources and features, and reopens whatever has a new max.</summary>
    public void Amend(Terms terms)
    {
        var before = _terms;
        Resize(terms);
        for (int arm = 0; arm < before?.Arms.Length; arm++)
        {
            if (!terms.Max[arm].AsSpan().StartsWith(before.Max[arm]))
            {
                _regressions.ForEach(regression => regression.Shifts[arm].Reopen(jump: 0));
            }
        }

        Fit();
    }

    /// <summary>Drops all that an arm's decisions before an event have taught, or will.</summary>
    public void Forget(int arm, long sequence, int period)
    {
        _arms[arm] = new ArmHistory { ForgottenAt = sequence, ChangedAt = period };
        for (int row = 0; row < _window.Count; row++)
        {
            if (_window.Examples[row].Arm == arm)
            {
                _window.Totals(row).Fill(double.NaN);
            }
        }

        foreach (var regression in _regressions)
        {
            regression.Fade(arm, 0);
            regression.Shifts[arm].Reopen(-regression.Shifts[arm].Offset);
        }

        Fit();
    }

    public void Save(BinaryWriter writer)
    {
        Encoder.Save(writer);
        _regressions.ForEach(regression => regression.Save(writer));
        _window.Save(writer, Encoder);
        writer.WriteArray<ArmHistory>(_arms);
        writer.WriteArray<double>([_examples, _age, _fittedAge]);
        writer.Write(_fresh);
    }

    public void Restore(BinaryReader reader)
    {
        Encoder.Restore(reader);
        _regressions.ForEach(regression => regression.Restore(reader));
        _window.Restore(reader, Encoder);
        _arms = reader.ReadArray<ArmHistory>();
        double[] counts = reader.ReadArray<double>();
        (_examples, _age, _fittedAge, _fresh) = (counts[0], counts[1], counts[2], reader.ReadInt32());
        EncodeWindow();
        Predictor.Load(_regressions);
    }

    private void Resize(Terms terms)
    {
        _terms = terms;
        Encoder.Amend(terms);
        _regressions.AddRange([.. Enumerable.Range(0, terms.Entries - _regressions.Count).Select(_ => new Regression())]);
        _regressions.ForEach(regression => regression.Resize(Encoder.Codings, terms.Arms.Length));
        Array.Resize(ref _arms, terms.Arms.Length);
        _window = _window.Widened(Encoder.Codings.Count, terms.Entries);
        (_fitter, Predictor) = (new Backfitter(ArmFeatures.Of(terms)), new Predictor(terms));
        EncodeWindow();
    }

    private void EncodeWindow()
    {
        for (int row = 0; row < _window.Count; row++)
        {
            Encoder.Encode(_window.Examples[row].Features, _window.Cells(row));
        }
    }

    /// <summary>Shows an outcome to its arm's shift, and says whether that has moved much.</summary>
    private bool Watch(int row, int entry, int period)
    {
        var example = _window.Examples[row];
        var regression = _regressions[entry];
        var shift = regression.Shifts[example.Arm];
        var (mean, variance) = Predictor.LogOdds(_window.Cells(row), entry, example.Arm);
        double expected = 1 / (1 + Math.Exp(-Math.Clamp(mean, -30, 30))), before = shift.Offset;
        double share = _window.Totals(row)[entry], dispersion = 1 / regression.Dispersion.Trust[example.Arm];
        var alarm = shift.Observe(example.Units, share, expected, Math.Max(0, variance - shift.Doubt), dispersion, _examples);
        if (alarm is var (jump, ago))
        {
            for (; row >= 0 && ago > 0; row--)
            {
                if (_window.Examples[row].Arm == example.Arm)
                {
                    _window.Offsets(row)[entry] = shift.Offset;
                    ago--;
                }
            }

            if (Math.Abs(jump) > Shift.Notable)
            {
                (_arms[example.Arm].ChangedAt, _arms[example.Arm].ExamplesAtChange) = (period, _examples);
            }
        }

        if (shift.Offset != before)
        {
            Predictor.LoadLevel(regression, entry, example.Arm);
        }

        return alarm is not null || Math.Abs(shift.Offset - before) > 0.1;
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

        int retiring = Math.Max(0, _window.Count - Kept);
        for (int entry = 0; entry < _regressions.Count; entry++)
        {
            for (int arm = 0; fading < 1 && arm < _arms.Length; arm++)
            {
                _regressions[entry].Fade(arm, fading);
            }

            _fitter.Fit(_regressions[entry], _window, entry, _weights, retiring);
        }

        _window.DropOldest(retiring);
        (_examples, _fittedAge, _fresh) = (_examples * fading, _age, 0);
        Predictor.Load(_regressions);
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
                    regression.Terms[term].Resize(_arms.Length);
                }

                for (int row = 0; row < _window.Count; row++)
                {
                    _window.Cells(row)[term] = coding.Encode(Encoder.ValueOf(_window.Examples[row].Features, term));
                }
            }
        }
    }
}

/// <summary>What has happened to one arm.</summary>
internal record struct ArmHistory(double Units, double Reward, long ForgottenAt, int ChangedAt, double ExamplesAtChange);
