using Satchel.Learning;
using Satchel.Numerics;
using Satchel.Policies;

namespace Satchel.Features;

/// <summary>
/// The part of the fold that a campaign with features adds: the model, and the latest requests, which price budgets.
/// </summary>
internal sealed class FeatureLearner
{
    /// <summary>So many requests are kept, as far as their predictions are no more than this many numbers.</summary>
    private const int MostRequests = 1024, MostPredictions = 1 << 19;

    private readonly Queue<FeatureValues> _requests = new();
    private Terms _terms;
    private double[] _totals = [], _withdrawn = [];
    private long[] _seenBefore;
    private bool _news;

    /// <summary>Starts from what was learnt without features, as one example for each arm that has none of them.</summary>
    public FeatureLearner(Terms terms, Evidence evidence, double age)
    {
        (_terms, Model) = (terms, new FeatureModel(terms));
        _seenBefore = new long[terms.Arms.Length];
        for (int arm = 0; arm < terms.Arms.Length; arm++)
        {
            var own = evidence[arm];
            double units = own.Freshness(age) * Enumerable.Range(0, terms.Entries).Max(own.Units);
            if (units > 0)
            {
                // An entry that was never measured comes out as not a number, which the model skips.
                double[] totals =
                    [.. Enumerable.Range(0, terms.Entries).Select(entry => units * own.Total(entry) / own.Units(entry))];
                Model.Learn(new Example([], Sequence: 0, arm, units, age), totals, period: 0);
            }
        }

        Model.Fit();
    }

    public FeatureModel Model { get; }

    /// <summary>The features of the latest requests, whatever they were given, oldest first.</summary>
    public IReadOnlyCollection<FeatureValues> Requests => _requests;

    /// <summary>The requests since the campaign has had features.</summary>
    public long Seen { get; private set; }

    /// <summary>The requests since the arm was added or forgotten, or a feature was added.</summary>
    public long SeenBy(int arm) => Seen - _seenBefore[arm];

    public void Amend(Terms terms)
    {
        long[] kept = terms.Features.Length > _terms.Features.Length ? [] : _seenBefore;
        (_terms, _seenBefore) = (terms, [.. kept, .. Enumerable.Repeat(Seen, terms.Arms.Length - kept.Length)]);
        Model.Amend(terms);
    }

    public void Forget(int arm, long sequence, int period)
    {
        _seenBefore[arm] = Seen;
        Model.Forget(arm, sequence, period);
    }

    public void Note(FeatureValues request)
    {
        Seen++;
        _requests.Enqueue(request);
        int most = Math.Clamp(MostPredictions / (_terms.Arms.Length * _terms.Entries), Pricer.FewestRequests, MostRequests);
        while (_requests.Count > most)
        {
            _requests.Dequeue();
        }
    }

    /// <summary>
    /// Learns an outcome. A correction comes in two halves. What both know is learnt as their difference, and what only the
    /// second knows, such as a late rating, as an example of its own.
    /// </summary>
    public void Teach(LessonKind kind, in Example example, ReadOnlySpan<double> totals, Known known, int period)
    {
        if (kind == LessonKind.Withdrawn)
        {
            _withdrawn = [.. totals.ToArray().Select((total, entry) => known.Has(entry) ? total : double.NaN)];
            return;
        }

        bool corrects = kind == LessonKind.Corrected, isFresh = false, isChanged = false;
        _totals = _totals.Length == totals.Length ? _totals : new double[totals.Length];
        for (int entry = 0; entry < totals.Length; entry++)
        {
            bool isNew = known.Has(entry) && (!corrects || double.IsNaN(_withdrawn[entry]));
            (_totals[entry], isFresh) = (isNew ? totals[entry] : double.NaN, isFresh || isNew);
        }

        _news |= isFresh && Model.Learn(example, _totals, period);
        for (int entry = 0; corrects && entry < totals.Length; entry++)
        {
            // The model cannot take an example back. What has become unknown is moved to what it expects, which teaches nothing.
            double before = _withdrawn[entry];
            _totals[entry] = (known.Has(entry) || double.IsNaN(before) ? totals[entry] : Model.Expect(example, entry)) - before;
            isChanged |= Math.Abs(_totals[entry]) > 0;
        }

        _news |= isChanged && Model.Learn(example with { Units = 0 }, _totals, period);
    }

    /// <summary>Ends an event, and says whether predictions have moved, so that the plan's prices no longer suit them.</summary>
    public bool EndEvent()
    {
        (bool news, _news) = (Model.FitIfDue() || _news, false);
        return news;
    }

    public void Save(BinaryWriter writer)
    {
        Model.Save(writer);
        writer.Write(Seen);
        writer.WriteArray<long>(_seenBefore);
        writer.Write(_requests.Count);
        foreach (var request in _requests)
        {
            Model.Encoder.Write(writer, request);
        }
    }

    public void Restore(BinaryReader reader)
    {
        Model.Restore(reader);
        (Seen, _seenBefore) = (reader.ReadInt64(), reader.ReadArray<long>());
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            _requests.Enqueue(Model.Encoder.Read(reader));
        }
    }
}
