using Satchel.Forecasting;
using Satchel.Learning;
using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>
/// What a policy may know, in real units. Arms and resources go by their index in <see cref="Spec"/>. The forecasts, the offers
/// and the random numbers belong to the choice at hand, and mean nothing during <see cref="IPolicy.Learn"/>.
/// </summary>
public sealed partial class Situation
{
    private readonly Ledger _ledger;
    private readonly IDemandBook _demand;
    private Posterior? _posterior;
    private PaperUnits? _paperUnits;
    private Eras? _eras;

    internal Situation(Terms terms, Ledger ledger, IDemandBook demand, Evidence evidence, Chronicle chronicle) =>
        (Terms, _ledger, _demand, Evidence, Chronicle) = (terms, ledger, demand, evidence, chronicle);

    /// <summary>The campaign's terms as they stand.</summary>
    public CampaignSpec Spec => Terms.Spec;

    /// <summary>The number of arms, not counting <c>none</c>.</summary>
    public int Arms => Terms.Arms.Length;

    /// <summary>The number of resources.</summary>
    public int Resources => Terms.Resources.Length;

    /// <summary>The period being decided or learnt from, counted from 1.</summary>
    public int Period { get; private set; }

    /// <summary>The predicted total demand of the campaign: the paper's Q̂.</summary>
    public double Advice => Outlook.Total;

    /// <summary>
    /// The demand still to come, this period's included. Its mean is above 0. With no end, it is that of half a year or more.
    /// </summary>
    public Forecast Remaining => Outlook.Remaining;

    /// <summary>The features of the request being decided. A lesson has its own.</summary>
    public FeatureValues Features { get; internal set; } = [];

    /// <summary>The only randomness that a policy may use. It follows from the seed and the event's number.</summary>
    public Random Random => Seeded;

    internal Terms Terms { get; private set; }

    internal Evidence Evidence { get; }

    internal Chronicle Chronicle { get; }

    internal Outlook Outlook { get; private set; }

    internal SeededRandom Seeded { get; } = new(0);

    internal bool[] Offered { get; private set; } = [];

    /// <summary>The same object until the campaign is amended, so a policy can tell when to refit.</summary>
    internal PaperUnits PaperUnits => _paperUnits ??= new PaperUnits(Terms);

    internal int PeriodsLeft => Terms.LastInSight(Period) - Period + 1;

    internal Posterior Posterior => (_posterior ??= new Posterior(Terms, Evidence, Chronicle)).At(Now);

    internal Moment Now => Chronicle.During(Period, Age);

    /// <summary>The most requests that the plan at hand will serve.</summary>
    internal int PlanLife { get; set; } = 1;

    /// <summary>The units that the plan at hand is expected to cover.</summary>
    internal double PlanUnits => Terms.PerRequest ? Math.Clamp(Outlook.Next.Mean, 1, PlanLife) : Outlook.Next.Mean;

    /// <summary>Whether an arm that is chosen gets all of a period's traffic.</summary>
    internal bool WholePeriods => Spec.Decide == DecideMode.PerPeriod;

    /// <summary>The half-lives that have gone by.</summary>
    private double Age => _eras!.Current.AgeAt(Period);

    /// <summary>Whether the arm may be chosen: it is not paused or excluded, and fits in what is free.</summary>
    public bool IsOffered(int arm) => Offered[arm];

    /// <summary>The most that one unit can earn on the arm.</summary>
    public double MaxReward(int arm) => Terms.Max[arm][0];

    /// <summary>The least that one unit can earn on the arm: 0 or below.</summary>
    public double MinReward(int arm) => Terms.Min[arm];

    /// <summary>The most of a resource that one unit can use on the arm.</summary>
    public double MaxUse(int arm, int resource) => Terms.Max[arm][resource + 1];

    /// <summary>The units that the arm's means rest on, with the prior's. A half-life makes it fade.</summary>
    public double Units(int arm) => Evidence[arm].Freshness(Age) * Enumerable.Range(0, Terms.Entries).Max(Evidence[arm].Units);

    /// <summary>The estimated reward of one unit on the arm.</summary>
    public double MeanReward(int arm) => Posterior.Mean(arm, 0);

    /// <summary>The estimated use of a resource by one unit on the arm.</summary>
    public double MeanUse(int arm, int resource) => Posterior.Mean(arm, resource + 1);

    /// <summary>Whether an amendment brought the arm, or someone had its past forgotten.</summary>
    internal bool IsNewcomer(int arm) => arm >= _eras!.At(0).Max.Length || Chronicle.WasForgotten(arm);

    /// <summary>
    /// Where traffic can be divided, an arm whose max of a resource was raised is planned for as if its use had risen too, by
    /// this factor, until an outcome says. A probe finds out for far less than a whole plan's traffic would.
    /// </summary>
    internal double Caution(int arm, int entry) => entry > 0 && !WholePeriods && Chronicle.IsAmended(arm)
        && _eras!.MaxIn(Chronicle.HistoryOf(arm)[^1].End.Epoch, arm).ElementAtOrDefault(entry) is > 0 and var before
            ? Math.Clamp(Terms.Max[arm][entry] / before, 1, 3)
            : 1;

    internal void Amend(Terms terms, Eras eras)
    {
        Terms = terms;
        Offered = new bool[terms.Arms.Length];
        _eras = eras;
        _posterior = null;
        _paperUnits = null;
        (_ahead, _runway, _choosing) = (null, null, false);
    }

    /// <summary>Goes to a lesson's period, so that what a policy reads does not depend on which command came last.</summary>
    internal void Recall(int period) => (Period, _choosing) = (period, false);

    internal void Enter(int period, Outlook outlook, long sequence)
    {
        (Period, Outlook, Covered, _runway, _choosing) = (period, outlook, 0, null, true);
        Seeded.Restart(Spec.Seed, sequence);
    }
}
