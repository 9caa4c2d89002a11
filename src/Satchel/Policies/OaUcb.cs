using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>
/// Lyu and Cheung's Algorithm 1. It plays the arm whose optimistic reward most exceeds its optimistic use, priced by μ and scaled
/// by the advice Q̂, and moves μ by projected gradient descent.
/// </summary>
internal sealed class OaUcb(double? delta) : IStatefulPolicy
{
    private PaperUnits? _fitted;
    private double _logInverseDelta, _stepScale;
    private double[] _mu = [], _prices = [];

    // The reciprocals of the budgets and of the entries' scales, as dividing is slow.
    private double[] _perBudget = [], _perScale = [];

    // By arm and entry, the UCB of reward and the LCB of each use; and the sums they came from, since one arm changes at a time.
    private double[][] _bounds = [];
    private long[] _boundsVersion = [];
    private long _steps;

    /// <summary>The dual weights, in {μ ≥ 0, Σ μ ≤ 1}.</summary>
    public ReadOnlySpan<double> Mu => _mu;

    public void Choose(Situation situation, Choice choice)
    {
        var units = Fit(situation);
        double[] prices = _prices, scores = choice.Surplus;
        for (int i = 0; i < prices.Length; i++)
        {
            prices[i] = situation.Advice * _perBudget[i] * Weight(i);
            choice.ShadowPrices[i] = prices[i] * units.Scale[0] * _perScale[i + 1];
        }

        // `none` scores 0 and comes last; ties go to the first arm.
        int best = scores.Length;
        double bestScore = double.NegativeInfinity;
        for (int arm = 0; arm < scores.Length; arm++)
        {
            double[] bounds = Bounds(situation, arm);
            double score = bounds[0];
            for (int i = 0; i < prices.Length; i++)
            {
                score -= prices[i] * bounds[i + 1];
            }

            scores[arm] = score;
            if (score > bestScore && score >= 0 && situation.IsOffered(arm))
            {
                (best, bestScore) = (arm, score);
            }
        }

        choice.Mix[best] = 1;
    }

    public void Learn(Situation situation, Lesson lesson)
    {
        // The step depends on the demand and the bounds, not on the outcome; a correction reaches the bounds through the means.
        if (lesson.Kind != LessonKind.New)
        {
            return;
        }

        var units = Fit(situation);
        if (_mu.Length != situation.Resources)
        {
            ExtendMu();
        }

        // μ ← Π(μ - η·q·(1 - (Q̂/B)·LCB)), with η = sqrt(2) / (M·sqrt(t)).
        double t = situation.Terms.PerRequest ? ++_steps : lesson.Period;
        double step = _stepScale / Math.Sqrt(t) * double.MinNative(lesson.Demand, units.MostDemand);
        double[]? bounds = lesson.Arm < situation.Arms ? Bounds(situation, lesson.Arm) : null;
        for (int i = 0; i < _mu.Length; i++)
        {
            _mu[i] -= step * (1 - (bounds is null ? 0 : lesson.Advice * _perBudget[i] * bounds[i + 1]));
        }

        Project(_mu);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_steps);
        writer.WriteArray<double>(_mu);
    }

    public void Restore(BinaryReader reader) => (_steps, _mu) = (reader.ReadInt64(), reader.ReadArray<double>());

    /// <summary>
    /// Π, the Euclidean projection onto {μ ≥ 0, Σ μ ≤ 1}: lower every weight by the least θ ≥ 0 that is enough.
    /// </summary>
    internal static void Project(Span<double> mu)
    {
        // Michelot's iteration: θ only rises, and is exact once no more weights fall below it.
        double theta = 0;
        while (true)
        {
            double sum = 0, above = 0;
            foreach (double weight in mu)
            {
                if (weight > theta)
                {
                    sum += weight;
                    above++;
                }
            }

            if (sum <= 1 || (sum - 1) / above <= theta)
            {
                break;
            }

            theta = (sum - 1) / above;
        }

        foreach (ref double weight in mu)
        {
            weight = double.MaxNative(0, weight - theta);
        }
    }

    /// <summary>μ starts at (1/d, ..., 1/d). A resource that is added later starts at 0.</summary>
    private double Weight(int resource)
    {
        if (resource < _mu.Length)
        {
            return _mu[resource];
        }

        return _mu.Length == 0 ? 1.0 / _prices.Length : 0;
    }

    private void ExtendMu() => _mu = [.. Enumerable.Range(0, _prices.Length).Select(Weight)];

    private double[] Bounds(Situation situation, int arm) =>
        _boundsVersion[arm] == situation.Evidence[arm].Version ? _bounds[arm] : NewBounds(situation, arm);

    private double[] NewBounds(Situation situation, int arm)
    {
        var evidence = situation.Evidence[arm];
        double[] bounds = _bounds[arm];
        for (int entry = 0; entry < bounds.Length; entry++)
        {
            var confidence = new ConfidenceBounds(_logInverseDelta, evidence.Observations(entry));
            double mean = double.MinNative(1, evidence.PlainMean(entry) * _perScale[entry]);
            bounds[entry] = entry == 0 ? confidence.Upper(mean) : confidence.Lower(mean);
        }

        // An arm that can earn nothing gathers no samples of reward, so its UCB would stay at 1 for ever.
        bounds[0] = (situation.Terms.Range[arm][0] > 0 ? bounds[0] : 0) + (situation.MinReward(arm) * _perScale[0]);
        _boundsVersion[arm] = evidence.Version;
        return bounds;
    }

    private PaperUnits Fit(Situation situation) =>
        _fitted == situation.PaperUnits ? _fitted : Refit(situation.Terms, situation.PaperUnits);

    private PaperUnits Refit(Terms terms, PaperUnits units)
    {
        // M = (q̄ + q̄²/b)·sqrt(d), where b is the smallest budget for each period. η and M are reconstructed from the proofs.
        double most = units.MostDemand, b = units.Budgets.DefaultIfEmpty(1).Min() / units.Rounds;
        _stepScale = Math.Sqrt(2) / ((most + (most * most / b)) * Math.Sqrt(Math.Max(1, terms.Resources.Length)));
        _logInverseDelta = -Math.Log(delta ?? (1 / units.Rounds));
        _perBudget = [.. units.Budgets.Select(budget => 1 / budget)];
        _perScale = [.. units.Scale.Select(scale => 1 / scale)];
        _prices = new double[terms.Resources.Length];
        _bounds = [.. terms.Max.Select(max => new double[max.Length])];
        _boundsVersion = [.. terms.Max.Select(_ => -1L)];
        return _fitted = units;
    }
}
