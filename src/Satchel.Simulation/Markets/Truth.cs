namespace Satchel.Simulation;

/// <summary>The stated means of a built-in market, checked against the spec. Both tables go by arm and entry.</summary>
internal sealed record Truth(double[][] Max, double[][] Means)
{
    /// <summary>By arm, the least reward of a unit. Null for conversions, which give their max or nothing.</summary>
    public double[]? Min { get; init; }

    public double Least(int arm, int entry) => entry == 0 ? Min?[arm] ?? 0 : 0;

    public double Range(int arm, int entry) => Max[arm][entry] - Least(arm, entry);

    /// <summary>A mean as a share of the way from the least to the max.</summary>
    public double Share(int arm, int entry) =>
        Range(arm, entry) > 0 ? Math.Min(1, (Means[arm][entry] - Least(arm, entry)) / Range(arm, entry)) : 0;

    public static Truth FromRates(CampaignSpec spec, IReadOnlyDictionary<string, double> rates) =>
        Build(spec, "simulation.rates", rates, (field, rate, terms, arm) => RowOfRate(field, rate, terms.Max[arm])) with
        {
            Min = null,
        };

    public static Truth FromMeans(CampaignSpec spec, IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> means) =>
        Build(spec, "simulation.means", means, RowOfMeans);

    private static double[] RowOfRate(string field, double rate, double[] max) => Check.Units(rate, field) <= 1
        ? [.. max.Select(most => most * rate)]
        : throw SatchelException.Invalid(field, $"{field} is {rate}, but a rate is a probability from 0 to 1.");

    private static double[] RowOfMeans(string parent, IReadOnlyDictionary<string, double> stated, Terms terms, int arm)
    {
        var (spec, max) = (terms.Spec, terms.Max[arm]);
        double[] row = new double[max.Length];
        foreach (var (name, mean) in stated)
        {
            int entry = spec.Budgets.IndexOf(name) + 1;
            if (entry == 0 && name != "reward")
            {
                throw SpecRules.UnknownResource(parent, name, spec);
            }

            string field = $"{parent}.{name}";
            double least = terms.Least(arm, entry);
            if (least < 0 && mean < least)
            {
                throw SatchelException.Invalid(field, $"{field} is {mean}, which is below the arm's min of {least}.");
            }

            row[entry] = (least < 0 && mean < 0) || Check.Units(mean, field) <= max[entry] * (1 + 1e-12)
                ? mean
                : throw SatchelException.Invalid(field, $"{field} is {mean}, which is above the arm's max of {max[entry]}.");
        }

        return row;
    }

    private static Truth Build<T>(
        CampaignSpec spec, string key, IReadOnlyDictionary<string, T> stated, Func<string, T, Terms, int, double[]> read)
    {
        var terms = new Terms(spec.Checked());
        if (stated.Keys.FirstOrDefault(name => !terms.TryFindArm(name, out int arm) || arm == Terms.None) is { } unknown)
        {
            throw SpecRules.UnknownArm($"{key}.{unknown}", unknown, spec);
        }

        return new Truth(terms.Max, [.. terms.Arms.Select(RowOf)]) { Min = terms.Min };

        double[] RowOf(Arm arm, int index)
        {
            if (stated.TryGetValue(arm.Name, out var truth))
            {
                return read($"{key}.{arm.Name}", truth, terms, index);
            }

            // A paused arm is never played, so it may go without a truth.
            return arm.Paused
                ? new double[terms.Entries]
                : throw SatchelException.Invalid(key, $"{key} says nothing of the arm '{arm.Name}'.");
        }
    }
}
