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

    private const int Shared = 0, Curve = 1, Own = 2, Parts = 3;

    /// <summary>By shape and part, the likeliest deviation in log-odds, and the chance that it is more than nothing.</summary>
    private static readonly (double Typical, double Chance)[] Guesses =
    [
        (0.45, 0.6), (0.2, 0.4), (0.2, 0.4),
        (0.6, 0.7), (0.15, 0.4), (0.15, 0.3),
        (0.15, 0.4), (0.08, 0.3), (0.08, 0.3),
    ];

    /// <summary>The chance that arms' levels stray from the curve across them.</summary>
    private const double LevelsDiffer = 0.95;

    /// <summary>Beyond this many features, each is less likely to matter.</summary>
    private const double FewFeatures = 5;

    /// <summary>The guess of that chance counts as this many features, beside what the others have shown.</summary>
    private const double GuessWeight = 2;

    private readonly PriorScale[] _scales;
    private readonly bool _isLevel;

    private TermPrior(PriorScale[] scales, bool isLevel) => (_scales, _isLevel) = (scales, isLevel);

    public static TermPrior OfLevel() => new([new PriorScale(typical: 0.4, LevelsDiffer)], isLevel: true);

    public static TermPrior OfFeature(int features) =>
        new([.. Guesses.Select(guess => new PriorScale(guess.Typical, guess.Chance * Crowding(features)))], isLevel: false);

    /// <summary>
    /// How many of the curve's terms it uses. A feature's effect is taken to be at most a parabola across arms.
    /// </summary>
    public int Factors(List<Learning.CurveTerm> curve) =>
        _isLevel ? curve.Count : Math.Min(curve.Count, curve[0].Values.Length > 4 ? 3 : 2);

    public PriorScale OwnScale(int shape) => _scales[_isLevel ? 0 : (shape * Parts) + Own];

    /// <summary>The scale of a term of the curve. The level's are not learnt.</summary>
    public PriorScale? FactorScale(int shape, int factor) =>
        _isLevel ? null : _scales[(shape * Parts) + (factor == 0 ? Shared : Curve)];

    /// <summary>Learns the scales from what they have observed, and from how many of the other features matter.</summary>
    public static void Settle(List<Term> terms)
    {
        terms[0].Prior._scales[0].Settle(LevelsDiffer);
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
                    scale.Settle(Math.Min(0.99, (matter - scale.Matters) / (peers - 1)));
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

    private static double Crowding(int features) => Math.Min(1, Math.Sqrt(FewFeatures / features));
}
