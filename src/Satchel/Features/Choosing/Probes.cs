using Satchel.Planning;
using Satchel.Policies;

namespace Satchel.Features;

/// <summary>
/// The model could be wrong about an arm in a way that no optimism shows: it is untried, it suits only requests that it has not
/// had, it was down and is back, or it changed while it was not played. So an arm whose max could pay gets a share of all
/// requests, as far as that is cheap.
/// </summary>
internal sealed class Probes
{
    /// <summary>The parts of the reward that each kind of probe may cost.</summary>
    private const double TrialLoss = 0.01, SurveyLoss = 0.015, RoutineLoss = 0.001, DownLoss = 0.05;

    /// <summary>A survey has this many times the root of the requests, half of them within this part of the requests.</summary>
    private const double SurveySize = 1.3, SurveyHalf = 0.04;

    /// <summary>An arm with this share of the requests needs no survey: optimism takes it from there.</summary>
    private const double Played = 0.03;

    private const double DriftPatience = 2, MostProbing = 1.0 / 3;

    /// <summary>Probes are pointless unless they can hope for this many successes.</summary>
    private const double Telling = 5;

    private readonly Situation _situation;
    private readonly FeatureLearner _learner;
    private readonly ArmWatch _arms;
    private readonly Panel _panel;
    private readonly Reserve? _reserve;
    private readonly double[] _costs, _surplus;
    private readonly double _best, _value;
    private readonly int _down;

    public Probes(Situation situation, FeatureLearner learner, Pricer pricer, double[] prices)
    {
        (_situation, _learner, _arms, _value) = (situation, learner, learner.Model.Arms, pricer.BlindValue);
        _reserve = pricer.Reserve;
        (_panel, _costs, _surplus) = (pricer.Panel, new double[situation.Arms], new double[situation.Arms]);
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            for (int resource = 0; resource < prices.Length; resource++)
            {
                _costs[arm] += prices[resource] * pricer.Means[((resource + 1) * situation.Arms) + arm];
            }

            _surplus[arm] = pricer.Means[arm] - _costs[arm];
            _best = Math.Max(_best, _surplus[arm]);
            _down += _arms.SeemsDown(arm) ? 1 : 0;
        }
    }

    private double Remaining => _situation.Remaining.Mean;

    /// <summary>The shares for a plan that serves so many requests, in the arms' order.</summary>
    public ArmShare[] For(int serves)
    {
        ArmShare[] probes =
        [
            .. from arm in Enumerable.Range(0, _situation.Arms)
               where _situation.IsOffered(arm) && _situation.MaxReward(arm) > _best
               let usual = _arms[arm].Units == 0 ? Trial(arm, serves) : Math.Max(Survey(arm), Watch(arm))
               let share = _arms[arm].Units > 0 && _reserve is not null ? _reserve.Probing(_situation, arm, usual) : usual
               where share > 0
               select new ArmShare(arm, share),
        ];
        double scale = Math.Min(1, MostProbing / probes.Sum(probe => probe.Share));
        return Array.ConvertAll(probes, probe => probe with { Share = scale * probe.Share });
    }

    /// <summary>What one probe of the arm costs, in requests' worth of reward.</summary>
    private double Loss(int arm) => Math.Max(1e-9, (_best - _surplus[arm]) / Math.Max(1e-300, _value));

    private double Trial(int arm, int serves) =>
        !_situation.Evidence.IsAwaited(arm) && Math.Max(1, Loss(arm)) <= TrialLoss * Remaining ? 1.0 / serves : 0;

    /// <summary>
    /// An arm's average says nothing of who it suits. A sample of all requests reaches each group in proportion to what finding
    /// it would be worth, whichever feature sets it apart.
    /// </summary>
    private double Survey(int arm)
    {
        double seen = _learner.SeenBy(arm), requests = seen + Remaining, half = SurveyHalf * requests;
        double affordable = SurveyLoss * requests / (Loss(arm) * Math.Max(1, _situation.Arms - 1));
        double size = Math.Min(SurveySize * Math.Sqrt(requests), affordable);
        bool due = _panel.Share(arm) < Played && _situation.MaxReward(arm) - _costs[arm] > _best && Loss(arm) < 1;
        return due && size * _arms.MeanShare >= Telling ? size * half / ((seen + half) * (seen + half)) : 0;
    }

    private double Watch(int arm)
    {
        // Where tastes drift, an arm may have come to suit requests that it no longer gets.
        double afterDrift = Math.Min(DownLoss, DriftPatience / Math.Sqrt(1 + _arms.SinceDrift));
        double loss = Math.Max(1, Loss(arm)), share = Math.Max(RoutineLoss, afterDrift) / (loss * _situation.Arms);
        if (_arms.SeemsDown(arm))
        {
            share = Math.Max(share, Math.Min(DownLoss / loss, 1 / Math.Sqrt(1 + _arms.SinceChange(arm))) / _down);
        }

        return share * Remaining * _arms.MeanShare >= Telling ? share : 0;
    }
}
