namespace Satchel.Learning;

/// <summary>
/// One term of the curve across arms: its value by arm, and how large its coefficient is thought to be at first.
/// </summary>
internal sealed record CurveTerm(double[] Values, double Deviation);

/// <summary>Describes arms by their maxes, which is all that a campaign knows of how they are related.</summary>
internal static class ArmFeatures
{
    private const int MostAxes = 3;

    /// <summary>A level, and low powers of the logarithm of each max that differs between arms.</summary>
    public static List<CurveTerm> Of(Terms terms)
    {
        var axes =
            from entry in Enumerable.Range(0, terms.Entries)
            let maxes = terms.Max.Select(max => max[entry]).ToArray()
            let levels = maxes.Distinct().Count()
            where levels > 1
            orderby levels descending
            select (Values: Standardised(maxes), Levels: levels);

        List<CurveTerm> features = [new([.. terms.Max.Select(_ => 1.0)], Deviation: 4)];
        int degree = 3;
        foreach (var (values, levels) in axes.Take(MostAxes))
        {
            for (int power = 1; power <= Math.Min(degree, levels - 1); power++)
            {
                features.Add(new([.. values.Select(x => Hermite(power, x))], Deviation: Math.Pow(1.0 / 3, power - 1)));
            }

            degree--;
        }

        return features;
    }

    private static double[] Standardised(double[] maxes)
    {
        double zero = maxes.Where(max => max > 0).Min() / 2;
        double[] logs = [.. maxes.Select(max => Math.Log(Math.Max(max, zero)))];
        double mean = logs.Average(), deviation = Math.Sqrt(logs.Average(log => (log - mean) * (log - mean)));
        return [.. logs.Select(log => deviation > 0 ? Math.Clamp((log - mean) / deviation, -3, 3) : 0)];
    }

    /// <summary>Powers that are roughly uncorrelated over standardised values.</summary>
    private static double Hermite(int power, double x) => power switch
    {
        1 => x,
        2 => (x * x) - 1,
        _ => x * ((x * x) - 2),
    };
}
