using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>
/// Lyu and Cheung's Algorithm 1. It plays the arm whose optimistic reward most exceeds its optimistic use, priced by μ and scaled
/// by the advice Q̂, and moves μ by projected gradient descent.
/// </summary>
internal sealed class OaUcb(double? delta) : IStatefulPolicy
{
    private PaperUnits? _units, _fitted;
    private double _logInverseDelta, _stepScale;
    private double[] _mu = [], _prices = [];

    // By arm and entry, the UCB of reward and the LCB of each use; and the sums they came from, since one arm changes at a time.
    private double[] _bounds = [];
    private long[] _boundsVersion = [];
    private long _steps;

    /// <summary>The dual weights, in {μ ≥ 0, Σ μ ≤ 1}.</summary>
    public ReadOnlySpan<double> Mu => _mu;

    public void Choose(Situation situation, Choice choice)
    {
        var units = Fit(situation);
        for (int i = 0; i < _prices.Length; i++)
        {
            _prices[i] = situation.Advice / units.Budgets[i] * Weight(i);
            choice.ShadowPrices[i] = _prices[i] * units.Scale[0] / units.Scale[i + 1];
        }

        // `none` scores 0 and comes last; ties go to the first arm.
        int best = situation.Arms;
        double bestScore = double.NegativeInfinity;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            var bounds = Bounds(situation, units, arm);
            double score = bounds[0];
            for (int i = 0; i < _prices.Length; i++)
            {
                score -= _prices[i] * bounds[i + 1];
            }

            choice.Surplus[arm] = score;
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
            _mu = [.. Enumerable.Range(0, situation.Resources).Select(Weight)];
        }

        // μ ← Π(μ - η·q·(1 - (Q̂/B)·LCB)), with η = sqrt(2) / (M·sqrt(t)).
        double t = situation.Terms.PerRequest ? ++_steps : lesson.Period;
        double step = _stepScale / Math.Sqrt(t) * Math.Min(lesson.Demand, units.MostDemand);
        var bounds = lesson.Arm < situation.Arms ? Bounds(situation, units, lesson.Arm) : default;
        for (int i = 0; i < _mu.Length; i++)
        {
            _mu[i] -= step * (1 - (bounds.IsEmpty ? 0 : lesson.Advice / units.Budgets[i] * bounds[i + 1]));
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

            if (above == 0 || (sum - 1) / above <= theta)
            {
                break;
            }

            theta = (sum - 1) / above;
        }

        foreach (ref double weight in mu)
        {
            weight = Math.Max(0, weight - theta);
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

    private ReadOnlySpan<double> Bounds(Situation situation, PaperUnits units, int arm)
    {
        var evidence = situation.Evidence[arm];
        var bounds = _bounds.AsSpan(arm * units.Scale.Length, units.Scale.Length);
        if (_boundsVersion[arm] != evidence.Version)
        {
            _boundsVersion[arm] = evidence.Version;
            for (int entry = 0; entry < bounds.Length; entry++)
            {
                var confidence = new ConfidenceBounds(_logInverseDelta, evidence.Observations(entry));
                double mean = Math.Min(1, evidence.PlainMean(entry) / units.Scale[entry]);
                bounds[entry] = entry == 0 ? confidence.Upper(mean) : confidence.Lower(mean);
            }

            // An arm that can earn nothing gathers no samples of reward, so its UCB would stay at 1 for ever.
            bounds[0] = situation.MaxReward(arm) > 0 ? bounds[0] : 0;
        }

        return bounds;
    }

    private PaperUnits Fit(Situation situation)
    {
        var units = PaperUnits.Of(situation, ref _units);
        if (_fitted != units)
        {
            // M = (q̄ + q̄²/b)·sqrt(d), where b is the smallest budget for each period. η and M are reconstructed from the
            // proofs.
            double most = units.MostDemand, b = units.Budgets.DefaultIfEmpty(1).Min() / units.Rounds;
            _stepScale = Math.Sqrt(2) / ((most + (most * most / b)) * Math.Sqrt(Math.Max(1, situation.Resources)));
            _logInverseDelta = -Math.Log(delta ?? (1 / units.Rounds));
            _prices = new double[situation.Resources];
            _bounds = new double[situation.Arms * units.Scale.Length];
            _boundsVersion = [.. Enumerable.Repeat(-1L, situation.Arms)];
            _fitted = units;
        }

        return units;
    }
}
