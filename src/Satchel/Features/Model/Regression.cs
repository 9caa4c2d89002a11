namespace Satchel.Features;

/// <summary>What is believed of one entry: the log-odds of its share of the arm's max are the sum of the terms.</summary>
internal sealed class Regression
{
    /// <summary>The level, then the features in the spec's order.</summary>
    public List<Term> Terms { get; } = [];

    public Dispersion Dispersion { get; } = new();

    public Concord Concord { get; } = new();

    /// <summary>By arm.</summary>
    public List<Shift> Shifts { get; } = [];

    /// <summary>The share of the max that log-odds stand for. It is never quite 0 or 1.</summary>
    public static double Share(double logOdds) => 1 / (1 + Math.Exp(-Math.Clamp(logOdds, -30, 30)));

    public void Resize(IReadOnlyList<Coding> codings, int arms)
    {
        for (int i = Terms.Count; i < codings.Count; i++)
        {
            Terms.Add(new Term(codings[i], i == 0 ? TermPrior.OfLevel() : TermPrior.OfFeature(codings.Count - 1)));
        }

        Terms.ForEach(term => term.Resize(arms));
        if (Shifts.Count < arms)
        {
            Dispersion.Resize(arms);
            Shifts.AddRange([.. Enumerable.Range(0, arms - Shifts.Count).Select(_ => new Shift())]);
        }
    }

    /// <summary>Empties cells of a term. The level takes over their mean effect, so that past examples fit as before.</summary>
    public void Clear(int index, List<int> cells)
    {
        var (term, level) = (Terms[index], Terms[0]);
        for (int arm = 0, arms = Shifts.Count; arm < arms; arm++)
        {
            double effect = cells.Sum(cell => term.Mass((cell * arms) + arm) * term.Effects[(cell * arms) + arm]);
            level.Effects[arm] += level.Mass(arm) > 0 ? effect / level.Mass(arm) : 0;
            cells.ForEach(cell => (term.Effects[(cell * arms) + arm], term.Past[(cell * arms) + arm]) = (0, default));
        }
    }

    /// <summary>Multiplies the weight of an arm's past examples.</summary>
    public void Fade(int arm, double factor)
    {
        Terms.ForEach(term => term.Fade(arm, factor));
        Dispersion.Fade(arm, factor);
    }

    public void Save(BinaryWriter writer)
    {
        Terms.ForEach(term => term.Save(writer));
        Dispersion.Save(writer);
        Concord.Save(writer);
        Shifts.ForEach(shift => shift.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        Terms.ForEach(term => term.Restore(reader));
        Dispersion.Restore(reader);
        Concord.Restore(reader);
        Shifts.ForEach(shift => shift.Restore(reader));
    }
}
