using Satchel.Learning;
using Satchel.Numerics;

namespace Satchel.Baseline;

/// <summary>A run of an arm's outcomes in which it did not change, as far as they show.</summary>
/// <param name="FirstPeriod">That of its first outcome.</param>
/// <param name="LastPeriod">That of its last.</param>
/// <param name="Levels">By entry, with the tide taken out.</param>
internal sealed record Spell(int FirstPeriod, int LastPeriod, Level[] Levels)
{
    /// <summary>The deviance above which neighbours are taken to differ. Hundreds of pairs are looked at.</summary>
    private const double Distinct = 16;

    public static Spell[] Of(Terms terms, Chronicle chronicle, int arm)
    {
        var history = chronicle.HistoryOf(arm);
        return Joined(Enumerable.Range(0, history.Count).Select(index => Of(history[index], terms, chronicle, arm)));
    }

    /// <summary>Joins the likest neighbours, until those that are left clearly differ.</summary>
    public static Spell[] Joined(IEnumerable<Spell> parts)
    {
        List<Spell> spells = [.. parts];
        List<double> contrasts = [.. spells.Zip(spells.Skip(1), Contrast)];
        while (contrasts.Count > 0 && contrasts.Min() is < Distinct and var least)
        {
            int index = contrasts.IndexOf(least);
            spells[index] = spells[index].Plus(spells[index + 1]);
            spells.RemoveAt(index + 1);
            contrasts.RemoveAt(index);
            for (int pair = Math.Max(0, index - 1); pair <= Math.Min(index, contrasts.Count - 1); pair++)
            {
                contrasts[pair] = Contrast(spells[pair], spells[pair + 1]);
            }
        }

        return [.. spells];
    }

    public static Spell Restore(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadArray<Level>());

    /// <summary>Nothing is known of a resource that was added later.</summary>
    public Level At(int entry) => Levels.ElementAtOrDefault(entry);

    public Spell Plus(Spell next) =>
        new(FirstPeriod, next.LastPeriod, [.. next.Levels.Select((level, entry) => At(entry).Plus(level))]);

    /// <summary>An entry's share of its range, some standard errors from its estimate, by Wilson's bound.</summary>
    public double RateAt(int entry, double errors)
    {
        var level = At(entry);
        if (level.Worth <= 0)
        {
            return 0.5 + (Math.Sign(errors) / 2.0);
        }

        double pull = errors * errors / level.Worth;
        double reach = errors * Math.Sqrt((Math.Max(0, level.Variance) + (pull / 4)) / level.Worth);
        return (level.Rate + (pull / 2) + reach) / (1 + pull);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(FirstPeriod);
        writer.Write(LastPeriod);
        writer.WriteArray<Level>(Levels);
    }

    private static Spell Of(Stretch stretch, Terms terms, Chronicle chronicle, int arm) => new(
        stretch.Start.Period,
        stretch.End.Period,
        [
            .. from entry in Enumerable.Range(0, terms.Entries)
               let climate = chronicle.ClimateOf(entry)
               select climate.Noise.LevelOf(Reading.Of(stretch, arm, entry, terms.Range[arm][entry], climate.Tide)),
        ]);

    /// <summary>Demand is known only by period, so a change within one cannot be placed.</summary>
    private static double Contrast(Spell first, Spell second) => first.FirstPeriod == second.LastPeriod
        ? 0
        : first.Levels.Zip(second.Levels, (one, other) => Level.Deviance(one, other)).Max();
}
