using Satchel.Policies;

namespace Satchel.Features;

/// <summary>
/// The default policy of a campaign with features, described in docs/features.md. It keeps nothing but scratch space: a request's
/// chances follow from the model and the logged plan.
/// </summary>
internal sealed class FeaturePolicy(Terms terms, FeatureLearner learner)
{
    /// <summary>A decision keeps the scores of its arm, and of the best others up to this many in all.</summary>
    private const int Scored = 3;

    /// <summary>Unless a fit ends it first, a plan serves these parts of the requests so far and of those to come.</summary>
    private const double OfPast = 1.0 / 8, OfFuture = 1.0 / 16;

    private const int MostRequests = 4096;

    private readonly Lottery _lottery = new(terms, learner.Model);
    private readonly Pricer _pricer = new(terms, learner.Model);
    private readonly bool[] _offered = new bool[terms.Arms.Length];

    public Terms Terms => terms;

    /// <summary>A plan for many requests. The search for its prices starts from those of the one before.</summary>
    public Plan Plan(Situation situation, Plan? before)
    {
        double requests = Math.Min(OfPast * learner.Seen, OfFuture * situation.DemandUpTo(situation.Deadline).Mean);
        int serves = (int)Math.Clamp(requests, 1, MostRequests);
        double[] prices = new double[terms.Resources.Length];
        before?.ShadowPrices.CopyTo(prices, 0);
        double horizon = Exploration.Horizon(situation, learner.Model);
        double heat = Exploration.Heat(situation, learner.Model);
        double[] pace = Pricer.Pace(situation);
        double temperature = _pricer.Solve(situation, learner.Requests, pace, situation.Offered, horizon, heat, prices);
        var probes = new Probes(situation, learner, _pricer, prices).For(serves);
        return new Plan(situation.Period, situation.Advice, Mix(probes), prices)
        {
            Serves = serves,
            Tactics = new Tactics(horizon, temperature, probes),
        };
    }

    /// <summary>Fills in the true chance of each arm that has one, with <c>none</c> last.</summary>
    public void Narrow(Plan plan, FeatureValues features, Offer offer, List<ArmShare> mix)
    {
        for (int arm = 0; arm < _offered.Length; arm++)
        {
            _offered[arm] = offer.Has(arm);
        }

        _lottery.Fill(mix, features, plan.ShadowPrices, plan.Tactics!, _offered);
    }

    /// <summary>How the arm that was drawn and its best rivals looked, for the request last narrowed to.</summary>
    public ArmScore[] Scores(Plan plan, int drawn)
    {
        Span<ArmScore> scores = stackalloc ArmScore[Scored + 1];
        int fixedPlaces = drawn == Terms.None ? 0 : 1, count = fixedPlaces;
        for (int arm = 0; arm < _offered.Length; arm++)
        {
            var score = new ArmScore(arm, _lottery.Reward(arm), _lottery.Cost(arm, plan.ShadowPrices));
            if (arm == drawn)
            {
                scores[0] = score;
            }
            else if (_offered[arm])
            {
                int place = count;
                for (; place > fixedPlaces && Surplus(scores[place - 1]) < Surplus(score); place--)
                {
                    scores[place] = scores[place - 1];
                }

                (scores[place], count) = (score, Math.Min(Scored, count + 1));
            }
        }

        return scores[..count].ToArray();

        static double Surplus(ArmScore score) => score.Reward - score.Cost;
    }

    /// <summary>The shares that the plan would give the recent requests.</summary>
    private ArmShare[] Mix(ArmShare[] probes)
    {
        double rest = 1 - probes.Sum(probe => probe.Share);
        double[] shares = [.. Enumerable.Range(0, _offered.Length).Select(arm => rest * _pricer.Panel.Share(arm))];
        Array.ForEach(probes, probe => shares[probe.Arm] += probe.Share);
        double served = shares.Sum(), scale = served > 1 - 1e-6 ? served : 1;
        return
        [
            .. shares.Select((share, arm) => new ArmShare(arm, share / scale))
                .Append(new ArmShare(Terms.None, 1 - (served / scale)))
                .Where(share => share.Share > 0),
        ];
    }
}
