namespace Satchel.Simulation;

/// <summary>The stated means of a built-in market, checked against the spec. Both tables go by arm and entry.</summary>
internal sealed record Truth(double[][] Max, double[][] Means)
{
    /// <summary>A mean as a share of its max.</summary>
    public double Share(int arm, int entry) => Max[arm][entry] > 0 ? Math.Min(1, Means[arm][entry] / Max[arm][entry]) : 0;

    public static Truth FromRates(CampaignSpec spec, IReadOnlyDictionary<string, double> rates) =>
        Build(spec, "simulation.rates", rates, RowOfRate);

    public static Truth FromMeans(CampaignSpec spec, IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> means) =>
        Build(spec, "simulation.means", means, (parent, stated, max) => RowOfMeans(spec, parent, stated, max));

    private static double[] RowOfRate(string field, double rate, double[] max) => Check.Units(rate, field) <= 1
        ? [.. max.Select(most => most * rate)]
        : throw SatchelException.Invalid(field, $"{field} is {rate}, but a rate is a probability from 0 to 1.");

    private static double[] RowOfMeans(CampaignSpec spec, string parent, IReadOnlyDictionary<string, double> stated, double[] max)
    {
        double[] row = new double[max.Length];
        foreach (var (name, mean) in stated)
        {
            int entry = spec.Budgets.IndexOf(name) + 1;
            if (entry == 0 && name != "reward")
            {
                throw SpecRules.UnknownResource(parent, name, spec);
            }

            string field = $"{parent}.{name}";
            row[entry] = Check.Units(mean, field) <= max[entry] * (1 + 1e-12)
                ? mean
                : throw SatchelException.Invalid(field, $"{field} is {mean}, which is above the arm's max of {max[entry]}.");
        }

        return row;
    }

    private static Truth Build<T>(
        CampaignSpec spec, string key, IReadOnlyDictionary<string, T> stated, Func<string, T, double[], double[]> read)
    {
        var terms = new Terms(spec.Checked());
        if (stated.Keys.FirstOrDefault(name => !terms.TryFindArm(name, out int arm) || arm == Terms.None) is { } unknown)
        {
            throw SpecRules.UnknownArm($"{key}.{unknown}", unknown, spec);
        }

        return new Truth(terms.Max, [.. terms.Arms.Select(RowOf)]);

        double[] RowOf(Arm arm, int index)
        {
            if (stated.TryGetValue(arm.Name, out var truth))
            {
                return read($"{key}.{arm.Name}", truth, terms.Max[index]);
            }

            // A paused arm is never played, so it may go without a truth.
            return arm.Paused
                ? new double[terms.Entries]
                : throw SatchelException.Invalid(key, $"{key} says nothing of the arm '{arm.Name}'.");
        }
    }
}
