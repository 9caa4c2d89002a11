namespace Satchel.Policies;

/// <summary>One arm's part of an outcome, in totals, clipped to the arm's max.</summary>
public readonly ref struct Lesson
{
    private readonly Decision _decision;
    private readonly ReadOnlySpan<double> _totals;

    internal Lesson(LessonKind kind, Decision decision, int arm, double demand, double served, ReadOnlySpan<double> totals)
    {
        Kind = kind;
        Arm = arm;
        Demand = demand;
        Served = served;
        _decision = decision;
        _totals = totals;
    }

    /// <summary>Whether it is news or part of a correction.</summary>
    public LessonKind Kind { get; }

    /// <summary>The arm's index; <see cref="Situation.Arms"/> for <c>none</c>.</summary>
    public int Arm { get; }

    /// <summary>The decision's period.</summary>
    public int Period => _decision.Period;

    /// <summary>The features of the decision's request.</summary>
    public FeatureValues Features => _decision.Features;

    /// <summary>The predicted total demand that the choice was given.</summary>
    public double Advice => _decision.Advice;

    /// <summary>The units that were sent to the arm. It may be 0.</summary>
    public double Demand { get; }

    /// <summary>The units that the totals cover; fewer than the demand if an allowance ran out.</summary>
    public double Served { get; }

    /// <summary>The demand of the whole period, whichever arms it went to, if that was reported. Per request it is 1.</summary>
    internal double? PeriodDemand { get; init; }

    /// <summary>The number of the decision's event, which all its lessons share.</summary>
    internal long Sequence => _decision.Sequence;

    /// <summary>What was earned.</summary>
    public double Reward => _totals[0];

    /// <summary>What was used, by resource.</summary>
    public ReadOnlySpan<double> Used => _totals[1..];
}
