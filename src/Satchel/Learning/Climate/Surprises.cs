namespace Satchel.Learning;

/// <summary>
/// Runs a Kalman filter along each arm's readings, and keeps how far each was from what the earlier ones predicted. Drift, trend
/// and season are all judged by these errors, so no arm's level has to be known. After a jump the filter starts afresh.
/// </summary>
internal sealed class Surprises(Reading[] readings, Noise noise)
{
    /// <summary>The χ² from which a reading is a jump, and no evidence of drift.</summary>
    private const double Jump = 25;

    private readonly Level[] _levels = Array.ConvertAll(readings, reading => noise.LevelOf(reading));
    private readonly Step[] _steps = new Step[readings.Length];

    // A unit's variance at each reading. The first run fixes it, so that the runs' likelihoods can be compared.
    private double[]? _variances;

    public ReadOnlySpan<Reading> Readings => readings;

    public ReadOnlySpan<Step> Steps => _steps;

    /// <summary>Filters with the log-odds wandering by some variance for each position, and returns the log-likelihood.</summary>
    public double Run(double drift)
    {
        bool first = _variances is null;
        double[] variances = _variances ??= new double[readings.Length];
        double misfit = 0, spreads = 1;
        Level level = default;
        for (int i = 0; i < readings.Length; i++)
        {
            var seen = _levels[i];
            if (i == 0 || !readings[i].Follows(readings[i - 1]))
            {
                (level, _steps[i]) = (seen, Step.Fresh);
                continue;
            }

            var before = level.Faded(drift * (readings[i].Stretch.Position - readings[i - 1].Stretch.Position), 0);
            level = before.Plus(seen);
            double variance = first ? variances[i] = level.Variance : variances[i];
            double spread = level.Worth / before.Worth, precision = variance > 1e-12 ? seen.Worth / (spread * variance) : 0;
            double error = seen.Rate - before.Rate, squared = error * error * precision;
            _steps[i] = new Step(seen.Worth / level.Worth, level.Rate * error * precision, level.Rate * level.Rate * precision);
            if (squared > Jump && Level.Deviance(before, seen) > Jump)
            {
                (level, _steps[i]) = (seen, Step.Fresh);
            }

            // Logarithms are slow, so the spreads are multiplied up for as long as that is safe.
            misfit += Math.Min(Jump, squared);
            spreads *= precision > 0 ? spread : 1;
            if (spreads > 1e100)
            {
                (misfit, spreads) = (misfit + Math.Log(spreads), 1);
            }
        }

        return -(misfit + Math.Log(spreads)) / 2;
    }

    /// <summary>One reading's part in a regression on something that multiplies every arm.</summary>
    /// <param name="Gain">How far the filter moved toward the reading.</param>
    /// <param name="Score">The relative error, times its precision.</param>
    /// <param name="Precision">That of the relative error.</param>
    public readonly record struct Step(double Gain, double Score, double Precision)
    {
        public static Step Fresh => new(1, 0, 0);
    }
}
