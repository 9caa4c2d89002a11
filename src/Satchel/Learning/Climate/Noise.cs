using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// How one entry's outcomes scatter. The mean of n units of one period has a variance of m(1 - m)·(dispersion/n + ripple).
/// Both are measured between neighbouring outcomes, so a change counts as one bounded outlier and not as scatter. Immutable.
/// </summary>
internal sealed class Noise
{
    /// <summary>
    /// How many degrees of freedom a first belief is worth: all-or-nothing units, and then the other arms' scatter.
    /// </summary>
    private const double PriorFreedom = 3;

    /// <summary>
    /// A pair's squared difference counts for at most this many variances, which leaves its mean at the second figure.
    /// </summary>
    private const double Outlier = 5, ClippedMean = 0.955;

    private const double LeastDispersion = 1e-6;

    /// <summary>A dispersion is trusted for periods of up to this many times the size of those that showed it.</summary>
    private const double Stretched = 1.5;

    private readonly double[] _dispersions, _ripples, _reaches;

    private Noise(double[] dispersions, double[] ripples, double[] reaches, double freedom) =>
        (_dispersions, _ripples, _reaches, Freedom) = (dispersions, ripples, reaches, freedom);

    /// <summary>The degrees of freedom behind it. With few, a large surprise may only mean that the noise is larger.</summary>
    public double Freedom { get; }

    /// <summary>1 for conversions, and near 0 for a fixed cost. Independent units within their max cannot pass 1.</summary>
    public double Dispersion(int arm) => _dispersions[arm];

    /// <summary>0 for independent units, and 1 if a period's units are all the same and all or nothing.</summary>
    public double Ripple(int arm) => _ripples[arm];

    /// <summary>
    /// Between small periods, a mild ripple passes for dispersion. A far larger period may then be hardly steadier.
    /// </summary>
    public double WorthOf(int arm, double units, int periods = 1) =>
        1 / (Math.Min(1 / units, _dispersions[arm] / Math.Min(units, _reaches[arm] * periods)) + (_ripples[arm] / periods));

    public Level LevelOf(in Reading reading) => reading.Units > 0
        ? new(reading.Rate, WorthOf(reading.Arm, reading.Units, reading.Stretch.Periods), reading.Units)
        : default;

    public static Noise Fit(ReadOnlySpan<Reading> readings, Terms terms, int entry)
    {
        var arms = new Tally[terms.Arms.Length];
        var pairs = new List<Pair>(readings.Length);
        for (int i = 0, firstOfArm = 0; i < readings.Length; i++)
        {
            ref readonly var reading = ref readings[i];
            arms[reading.Arm].AddWithin(reading, entry, terms.Range[reading.Arm][entry]);
            if (i > 0 && reading.Follows(readings[i - 1]) && Pair.Of(readings[i - 1], reading) is { Tells: > 0 } pair)
            {
                arms[reading.Arm].Add(pair);
                pairs.Add(pair);
            }

            // Merging spares the neighbours that differ most, so the pairs up to a merged stretch are no fair sample.
            firstOfArm = i > 0 && reading.Arm != readings[i - 1].Arm ? pairs.Count : firstOfArm;
            if (reading.Stretch.Periods > 1)
            {
                pairs.RemoveRange(firstOfArm, pairs.Count - firstOfArm);
            }
        }

        var all = arms.Aggregate(default(Tally), (sum, arm) => sum.Plus(arm));
        double pooled = Math.Pow(all.Dispersion, all.Freedom / (all.Freedom + PriorFreedom)), ripple = LogOddsRipple(pairs);
        double[] dispersions = [.. arms.Select((own, arm) => own.DispersionBeside(pooled, terms.Least(arm, entry) < 0))];
        double[] ripples = Array.ConvertAll(arms, arm => Math.Min(1, ripple * arm.VarianceBeside(all)));
        double[] reaches = Array.ConvertAll(arms, arm => Stretched * arm.SizeBeside(all));
        return new Noise(dispersions, ripples, reaches, PriorFreedom + readings.Length - arms.Count(arm => arm.Stretches > 0));
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<double>(_dispersions);
        writer.WriteArray<double>(_ripples);
        writer.WriteArray<double>(_reaches);
        writer.Write(Freedom);
    }

    public static Noise Restore(BinaryReader reader) =>
        new(reader.ReadArray<double>(), reader.ReadArray<double>(), reader.ReadArray<double>(), reader.ReadDouble());

    /// <summary>
    /// The variance of a period's own log-odds, by Fisher scoring from 0 upward. It stays at 0 unless the pairs clearly scatter
    /// more than independent units could, and it passes a few outliers by.
    /// </summary>
    private static double LogOddsRipple(List<Pair> pairs)
    {
        double ripple = 0;
        for (int step = 0; step < 40; step++)
        {
            double score = 0, information = 0, slopes = 0, tells = 0;
            foreach (var pair in pairs)
            {
                double perVariance = 1 / (1 + (ripple * pair.Exposed)), slope = pair.Exposed * perVariance;
                score += pair.Tells * slope * (Math.Min(Outlier, pair.Surprise * perVariance) - ClippedMean);
                information += pair.Tells * slope * slope;
                (slopes, tells) = (slopes + (pair.Tells * slope), tells + pair.Tells);
            }

            if (information == 0 || (step == 0 && score < 2 * Math.Sqrt(2 * information)))
            {
                break;
            }

            // Two made-up pairs of independent units, so that one change among a few pairs is not taken for noise.
            double usual = slopes / tells, move = (score - (2 * usual * usual * ripple)) / (information + (2 * usual * usual));
            ripple = Math.Max(ripple / 2, ripple + move);
            if (Math.Abs(move) < 0.03 * ripple)
            {
                break;
            }
        }

        return ripple;
    }

    /// <summary>Two neighbouring readings.</summary>
    /// <param name="Surprise">Their squared difference over the variance that all-or-nothing units would give it.</param>
    /// <param name="Variance">That of one such unit.</param>
    /// <param name="Exposed">How much a ripple of 1 in the log-odds would add to the expected surprise.</param>
    /// <param name="Tells">Its degrees of freedom, up to 1. With few successes or few failures it tells little.</param>
    /// <param name="Size">The units of each of its periods, or infinity if they share one and so its ripple.</param>
    private readonly record struct Pair(double Surprise, double Variance, double Exposed, double Tells, double Size)
    {
        public static Pair Of(in Reading first, in Reading second)
        {
            double units = first.Units + second.Units, worth = first.Units * second.Units / units;
            double rate = first.Rate + ((second.Rate - first.Rate) * second.Units / units), variance = rate * (1 - rate);
            if (variance < 1e-12 || units < 2)
            {
                return default;
            }

            double gap = first.Rate - second.Rate, surprise = gap * gap * worth / variance * (units - 1) / units;
            bool samePeriod = first.Stretch.End.Period == second.Stretch.Start.Period && !second.Stretch.IsPrior;
            double ripples = samePeriod ? 0 : (1.0 / first.Stretch.Periods) + (1.0 / second.Stretch.Periods);
            double size = samePeriod ? double.PositiveInfinity : ripples * worth;
            return new(surprise, variance, ripples * variance * worth, Math.Min(1, 4 * variance * worth), size);
        }
    }

    /// <summary>An arm's sums of squares, beside what all-or-nothing units would have given.</summary>
    private record struct Tally(
        double Squares, double Expected, double Freedom, double Sizes, double Units, double Total, int Stretches)
    {
        /// <summary>At the high end of what the sums allow, since too low a dispersion does the greater harm.</summary>
        public readonly double Dispersion =>
            Freedom > 0 ? Math.Clamp(Squares / Expected * (1 + (2 * Math.Sqrt(2 / Freedom))), LeastDispersion, 1) : 1;

        private readonly double Rate => Units > 0 ? Total / Units : 0;

        public void AddWithin(in Reading reading, int entry, double max)
        {
            (Units, Total, Stretches) = (Units + reading.Units, Total + (reading.Units * reading.Rate), Stretches + 1);
            var stretch = reading.Stretch;
            double units = stretch.Units(entry), rate = stretch.Total(entry) / (units * max), variance = rate * (1 - rate);
            long outcomes = stretch.OutcomesOf(entry);
            if (outcomes > 1 && variance > 1e-12)
            {
                double squares = (stretch.Squares(entry) / (max * max)) - (units * rate * rate);
                Squares += Math.Clamp(squares, 0, Outlier * variance * outcomes);
                Expected += variance * (outcomes - 1);
                Freedom += Math.Min(outcomes - 1, 2 * units * variance);
                Sizes += variance * (outcomes - 1) * (stretch.Periods > 1 ? units / outcomes : double.PositiveInfinity);
            }
        }

        public void Add(in Pair pair)
        {
            Squares += pair.Variance * Math.Min(2 * Outlier, pair.Surprise);
            (Expected, Freedom, Sizes) = (Expected + pair.Variance, Freedom + pair.Tells, Sizes + (pair.Variance * pair.Size));
        }

        public readonly Tally Plus(in Tally other) => new(
            Squares + other.Squares,
            Expected + other.Expected,
            Freedom + other.Freedom,
            Sizes + other.Sizes,
            Units + other.Units,
            Total + other.Total,
            Stretches + other.Stretches);

        /// <summary>
        /// However steady the other arms are, one unit that has not been seen could still be far from this arm's mean. Above a
        /// min, a run of zeros looks steady, so the rare sale that it may hide is allowed for in full.
        /// </summary>
        public readonly double DispersionBeside(double pooled, bool hasMin)
        {
            double own = ((Freedom * Dispersion) + (PriorFreedom * pooled)) / (Freedom + PriorFreedom);
            double oneUnseen = 1 / (Units * Math.Max(0, Rate * (1 - Rate)));
            return Math.Min(1, hasMin ? own + (Losses.Unseen * oneUnseen) : Math.Max(own, 0.25 * oneUnseen));
        }

        /// <summary>The units of the periods that its dispersion was measured on.</summary>
        public readonly double SizeBeside(in Tally all) =>
            all.Expected == 0 ? double.PositiveInfinity
            : Expected == 0 ? all.Sizes / all.Expected
            : ((Freedom * Sizes / Expected) + (PriorFreedom * all.Sizes / all.Expected)) / (Freedom + PriorFreedom);

        public readonly double VarianceBeside(in Tally all)
        {
            double rate = ((Stretches * Rate) + all.Rate) / (Stretches + 1);
            return Math.Max(0, rate * (1 - rate));
        }
    }
}
