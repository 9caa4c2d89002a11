namespace Satchel.Learning;

/// <summary>What all arms have in common in one entry. It is fitted now and then, on their histories.</summary>
/// <param name="Noise">How outcomes scatter.</param>
/// <param name="Drift">The variance by which an arm's log-odds wander from one position to the next.</param>
/// <param name="Tide">What moves every arm alike.</param>
internal sealed record Climate(Noise Noise, double Drift, Tide Tide)
{
    /// <summary>The drifts that are tried, as the deviation that they would have built up since the start.</summary>
    private static readonly double[] Wanders = [0.03, 0.07, 0.15, 0.3, 0.6, 1.2, 2.5];

    /// <summary>The log-odds against any drift, before any evidence.</summary>
    private const double Doubt = 4;

    /// <summary>A tide looks like noise and drift until it is taken out, so all three are fitted in turn.</summary>
    private const int Rounds = 3;

    /// <summary>Fits on the stretches that began by some moment.</summary>
    public static Climate Fit(ArmHistory[] histories, Terms terms, Cycles cycles, int entry, Moment until)
    {
        var tide = Tide.Flat(cycles, Math.Max(1, until.Period));
        for (int round = 1; ; round++)
        {
            var readings = Readings(histories, terms, entry, until.Position, tide);
            var noise = Noise.Fit(readings, terms, entry);
            var surprises = new Surprises(readings, noise);
            var (drift, growth) = DriftAndTrend(surprises, tide, Math.Max(1, until.Position));
            tide = new Tide(cycles, tide.Anchor, growth, TideFit.Season(surprises, tide, cycles));
            if (round == Rounds || (round == 1 && tide.IsFlat))
            {
                return new Climate(noise, drift, tide);
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        Noise.Save(writer);
        writer.Write(Drift);
        Tide.Save(writer);
    }

    public static Climate Restore(BinaryReader reader, Cycles cycles) =>
        new(Noise.Restore(reader), reader.ReadDouble(), Tide.Restore(reader, cycles));

    /// <summary>
    /// Drift can pass for a trend and the other way round, so they are chosen together. It leaves the filter at its choice.
    /// </summary>
    private static (double Drift, double Growth) DriftAndTrend(Surprises surprises, Tide tide, long elapsed)
    {
        (double Drift, double Growth, double Fit) Try(double drift)
        {
            double likelihood = surprises.Run(drift);
            var (growth, gain) = TideFit.Trend(surprises, tide);
            return (drift, growth, likelihood + gain - (drift > 0 ? Doubt : 0));
        }

        var best = Try(0);
        foreach (double wander in Wanders)
        {
            var next = Try(wander * wander / elapsed);
            best = next.Fit > best.Fit ? next : best;
            if (next.Fit < best.Fit - Doubt - 2)
            {
                break;
            }
        }

        surprises.Run(best.Drift);
        return (best.Drift, best.Growth);
    }

    private static Reading[] Readings(ArmHistory[] histories, Terms terms, int entry, long until, Tide tide)
    {
        var readings = new List<Reading>(histories.Sum(history => history.Count));
        for (int arm = 0; arm < histories.Length; arm++)
        {
            for (int i = 0; i < histories[arm].Count && histories[arm][i].Start.Position <= until; i++)
            {
                if (Reading.Of(histories[arm][i], arm, entry, terms.Range[arm][entry], tide) is { Units: > 0 } reading)
                {
                    readings.Add(reading);
                }
            }
        }

        return [.. readings];
    }
}
