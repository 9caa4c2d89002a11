using Satchel.Learning;

namespace Satchel.Features;

/// <summary>
/// The prior of one term's weights. An arm's weight is a sum: a part that all arms share, parts that follow the curve across
/// arms, and a part of its own. Each has a scale for each kind of shape, which is learnt.
/// </summary>
internal sealed class TermPrior
{
    /// <summary>The kinds of shape: a single cell, a number's slope, and its bends.</summary>
    public const int Single = 0, Slope = 1, Bend = 2;

    public const int MostFactors = 3;

    private const int Shared = 0, Curve = 1, Own = 2, Parts = 3;

    /// <summary>By shape and part, the likeliest deviation in log-odds, and the chance that it is more than nothing.</summary>
    private static readonly (double Typical, double Chance)[] Guesses =
    [
        (0.45, 0.6), (0.2, 0.4), (0.2, 0.4),
        (0.6, 0.7), (0.15, 0.4), (0.15, 0.3),
        (0.15, 0.4), (0.08, 0.3), (0.08, 0.3),
    ];

    /// <summary>The same for the level: the slopes of its curve across arms, the higher powers, and an arm's own part.</summary>
    private static readonly (double Typical, double Chance)[] LevelGuesses = [(0.5, 0.95), (0.5, 0.7), (0.25, 0.7),];

    /// <summary>The chance that a feature moves arms apart is multiplied by this if it does not move them together.</summary>
    private const double Orphan = 0.3;

    /// <summary>Beyond this many features, each is less likely to matter.</summary>
    private const double FewFeatures = 5;

    /// <summary>The guess of that chance counts as this many features, beside what the others have shown.</summary>
    private const double GuessWeight = 2;

    private readonly PriorScale[] _scales;
    private readonly bool _isLevel;

    private TermPrior(PriorScale[] scales, bool isLevel) => (_scales, _isLevel) = (scales, isLevel);

    public static TermPrior OfLevel() =>
        new([.. LevelGuesses.Select(guess => new PriorScale(guess.Typical, guess.Chance))], isLevel: true);

    public static TermPrior OfFeature(int features) =>
        new([.. Guesses.Select(guess => new PriorScale(guess.Typical, guess.Chance * Crowding(features)))], isLevel: false);

    /// <summary>
    /// How many of the curve's terms it uses. A feature's effect is taken to be at most a parabola across arms.
    /// </summary>
    public int Factors(List<CurveTerm> curve) =>
        _isLevel ? curve.Count : Math.Min(curve.Count, curve[0].Values.Length > 4 ? MostFactors : 2);

    public PriorScale OwnScale(int shape) => _scales[(shape * Parts) + Own];

    /// <summary>
    /// A weight on a term of the curve has a prior deviation of the unit times the scale's. The level's first has no scale.
    /// </summary>
    public (PriorScale? Scale, double Unit) FactorScale(int shape, int factor, double deviation) => (_isLevel, factor) switch
    {
        (true, 0) => (null, deviation),
        (true, _) => (_scales[deviation < 1 ? 1 : 0], deviation),
        (false, 0) => (_scales[(shape * Parts) + Shared], 1),
        (false, _) => (_scales[(shape * Parts) + Curve], deviation),
    };

    /// <summary>Learns the scales from what they have observed, and from how many of the other features matter.</summary>
    public static void Settle(List<Term> terms)
    {
        for (int part = 0; part < Parts; part++)
        {
            terms[0].Prior._scales[part].Settle(LevelGuesses[part].Chance);
        }

        for (int group = 0; group < Guesses.Length; group++)
        {
            bool ofNumbers = group / Parts != Single;
            double guess = Guesses[group].Chance * Crowding(terms.Count - 1), matter = GuessWeight * guess, peers = GuessWeight;
            for (int i = 1; i < terms.Count; i++)
            {
                if (terms[i].Coding is NumberCoding == ofNumbers)
                {
                    (matter, peers) = (matter + terms[i].Prior._scales[group].Matters, peers + 1);
                }
            }

            for (int i = 1; i < terms.Count; i++)
            {
                var scale = terms[i].Prior._scales[group];
                if (terms[i].Coding is NumberCoding == ofNumbers)
                {
                    scale.Settle(Math.Min(0.99, (matter - scale.Matters) / (peers - 1)) * terms[i].Prior.Heredity(group));
                }
                else if (!ofNumbers)
                {
                    scale.Settle(guess);
                }
            }
        }
    }

    public void Save(BinaryWriter writer) => Array.ForEach(_scales, scale => scale.Save(writer));

    public void Restore(BinaryReader reader) => Array.ForEach(_scales, scale => scale.Restore(reader));

    private double Heredity(int group) =>
        group % Parts == Shared ? 1 : double.Lerp(Orphan, 1, _scales[group - (group % Parts)].Matters);

    private static double Crowding(int features) => Math.Min(1, Math.Sqrt(FewFeatures / features));
}
