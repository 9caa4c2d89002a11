using Satchel.Forecasting;
using Satchel.Learning;
using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>
/// What a policy may know, in real units. Arms and resources go by their index in <see cref="Spec"/>. The forecasts, the offers
/// and the random numbers belong to the choice at hand, and mean nothing during <see cref="IPolicy.Learn"/>.
/// </summary>
public sealed class Situation
{
    private readonly Ledger _ledger;
    private Posterior? _posterior;
    private PaperUnits? _paperUnits;
    private Eras? _eras;

    internal Situation(Terms terms, Ledger ledger, Evidence evidence) => (Terms, _ledger, Evidence) = (terms, ledger, evidence);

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

    /// <summary>The demand still to come, this period's included. Its mean is above 0.</summary>
    public Forecast Remaining => Outlook.Remaining;

    /// <summary>The features of the request being decided. A lesson has its own.</summary>
    public FeatureValues Features { get; internal set; } = [];

    /// <summary>The only randomness that a policy may use. It follows from the seed and the event's number.</summary>
    public Random Random => Seeded;

    internal Terms Terms { get; private set; }

    internal Evidence Evidence { get; }

    internal Outlook Outlook { get; private set; }

    internal SeededRandom Seeded { get; } = new(0);

    internal bool[] Offered { get; private set; } = [];

    /// <summary>The same object until the campaign is amended, so a policy can tell when to refit.</summary>
    internal PaperUnits PaperUnits => _paperUnits ??= new PaperUnits(Terms);

    internal int PeriodsLeft => Spec.Periods - Period + 1;

    internal Posterior Posterior => (_posterior ??= new Posterior(Terms, Evidence)).At(Age);

    /// <summary>The half-lives that have gone by.</summary>
    private double Age => _eras!.Current.AgeAt(Period);

    /// <summary>Whether the arm may be chosen: it is not paused or excluded, and fits in what is free.</summary>
    public bool IsOffered(int arm) => Offered[arm];

    /// <summary>The most that one unit can earn on the arm.</summary>
    public double MaxReward(int arm) => Terms.Max[arm][0];

    /// <summary>The most of a resource that one unit can use on the arm.</summary>
    public double MaxUse(int arm, int resource) => Terms.Max[arm][resource + 1];

    /// <summary>The units that the arm's means rest on, with the prior's. A half-life makes it fade.</summary>
    public double Units(int arm) => Evidence[arm].Freshness(Age) * Enumerable.Range(0, Terms.Entries).Max(Evidence[arm].Units);

    /// <summary>The estimated reward of one unit on the arm.</summary>
    public double MeanReward(int arm) => Posterior.Mean(arm, 0);

    /// <summary>The estimated use of a resource by one unit on the arm.</summary>
    public double MeanUse(int arm, int resource) => Posterior.Mean(arm, resource + 1);

    /// <summary>What is left of a budget, once the open decisions have used what they are expected to.</summary>
    public double Left(int resource)
    {
        double held = (double)_ledger.Held(resource), awaited = 0;
        for (int arm = 0; held > 0 && arm < Arms; arm++)
        {
            awaited += Evidence.Awaited(arm) * MeanUse(arm, resource);
        }

        return Math.Max(0, (double)(_ledger.Budget(resource) - _ledger.Used(resource)) - Math.Min(held, awaited));
    }

    /// <summary>Whether an amendment brought the arm.</summary>
    internal bool WasAdded(int arm) => arm >= _eras!.At(0).Max.Length;

    internal void Amend(Terms terms, Eras eras)
    {
        Terms = terms;
        Offered = new bool[terms.Arms.Length];
        _eras = eras;
        _posterior = null;
        _paperUnits = null;
    }

    /// <summary>Goes to a lesson's period, so that what a policy reads does not depend on which command came last.</summary>
    internal void Recall(int period) => Period = period;

    internal void Enter(int period, Outlook outlook, long sequence)
    {
        (Period, Outlook) = (period, outlook);
        Seeded.Restart(Spec.Seed, sequence);
    }
}
