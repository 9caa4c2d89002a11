using Satchel.Learning;

namespace Satchel.Baseline;

/// <summary>What one unit would have earned and used on an arm at each time so far, and how that may be wrong.</summary>
internal sealed class Belief
{
    public const double Z95 = 1.96;

    /// <summary>Fewer units than this say nothing, however alike they were.</summary>
    private const double LeastUnits = 30;

    /// <summary>With fewer successes of the arm than this, a model of features gives back little but its priors.</summary>
    private const double LeastSuccesses = 20;

    private readonly CampaignState _state;
    private readonly int _arm;
    private readonly Spell[] _spells;

    private Belief(CampaignState state, int arm, Spell[] spells) => (_state, _arm, _spells) = (state, arm, spells);

    private Terms Terms => _state.Terms;

    private Chronicle Chronicle => _state.Learner.Chronicle;

    /// <summary>Null if the arm has had too few outcomes.</summary>
    public static Belief? Of(CampaignState state, int arm)
    {
        Spell[] own = [.. state.Baseline.FormerSpells(arm), .. Spell.Of(state.Terms, state.Learner.Chronicle, arm)];
        if (own.Sum(spell => spell.At(0).Units) < LeastUnits)
        {
            return null;
        }

        if (state.Learner.Features is not { Requests.Count: > 0 } features)
        {
            return new(state, arm, own);
        }

        // A baseline that was named lately has no sample of the earlier requests yet.
        var sample = state.Baseline.Requests.Kept;
        var recent = features.Requests.Select(request => new SampledRequest(Period: 1, request));
        var requests = sample.Count >= features.Requests.Count ? sample : [.. recent];
        return own.Sum(spell => spell.At(0).Rate * spell.At(0).Worth) < LeastSuccesses
            ? null
            : new(state, arm, new ForAllRequests(features.Model, arm).Spells(requests, own, state.Learner.ChangedAt(arm) ?? 0));
    }

    /// <summary>Independent doubts, each at its 95% bound.</summary>
    /// <remarks>
    /// A use errs with the reward only if it is tied to it. A measured correlation would mislead: an outage stops both.
    /// </remarks>
    public IEnumerable<Doubt> Doubts()
    {
        double[] drift = Drift();
        foreach (int source in Enumerable.Range(0, Terms.Entries).Where(entry => !Chronicle.IsTied(entry)))
        {
            double[] errors = ByEntry(entry => (Chronicle.IsTied(entry) ? 0 : entry) == source ? Z95 : 0);
            yield return new Doubt { Errors = errors };
            yield return new Doubt { LogOdds = ByEntry(entry => errors[entry] * drift[entry]) };
        }

        yield return new Doubt { Timing = 0.5 };
        yield return new Doubt { Tide = 0.5 };
    }

    /// <summary>What one unit of a leg earns and uses, if a doubt is right.</summary>
    public Func<Leg, double[]> Means(Doubt doubt)
    {
        double[][] rates = Array.ConvertAll(_spells, spell =>
            ByEntry(entry => Shifted(spell.RateAt(entry, doubt.Errors?[entry] ?? 0), doubt.LogOdds?[entry] ?? 0)));
        double strength = _state.Learner.Features is null ? 1 + doubt.Tide : 0;
        return leg =>
        {
            // Between two spells, the change came at a time that nothing shows.
            int found = Array.FindIndex(_spells, spell => spell.LastPeriod >= leg.Middle);
            int after = found >= 0 ? found : _spells.Length - 1;
            int before = leg.Middle < _spells[after].FirstPeriod ? Math.Max(0, after - 1) : after;
            double later = 0.5 + (doubt.Timing * (rates[after][0] > rates[before][0] ? 1 : -1));
            return ByEntry(entry =>
            {
                double rate = Math.Pow(leg.Tide[entry], strength) * double.Lerp(rates[before][entry], rates[after][entry], later);
                return Terms.Least(_arm, entry) + (Terms.Range[_arm][entry] * Math.Min(1, rate));
            });
        };
    }

    private static double Shifted(double rate, double logOdds) => rate / (rate + ((1 - rate) * Math.Exp(-logOdds)));

    /// <summary>By entry, how far the log-odds may have wandered, on average, while the arm was not being played.</summary>
    private double[] Drift()
    {
        var history = Chronicle.HistoryOf(_arm);
        double now = Math.Max(1, Chronicle.Latest.Position), cubes = 0;
        for (int index = 0; index <= history.Count; index++)
        {
            double from = index > 0 ? history[index - 1].End.Position : 0;
            cubes += Math.Pow(Math.Max(0, (index < history.Count ? history[index].Start.Position : now) - from), 3);
        }

        return ByEntry(entry => Math.Sqrt(Chronicle.ClimateOf(entry).Drift * cubes / 3) / now);
    }

    private double[] ByEntry(Func<int, double> value) => [.. Enumerable.Range(0, Terms.Entries).Select(value)];
}
