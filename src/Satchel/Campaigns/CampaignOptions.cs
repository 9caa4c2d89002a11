using Satchel.Forecasting;
using Satchel.Policies;

namespace Satchel;

/// <summary>How a campaign is hosted. None of it is stored with the campaign.</summary>
public sealed record CampaignOptions
{
    /// <summary>Makes a policy of your own, in place of the one that the spec names.</summary>
    public Func<IPolicy>? Policy { get; init; }

    /// <summary>
    /// Makes a forecaster of your own, in place of the one that the spec names. It may be called more than once.
    /// </summary>
    public Func<ForecastContext, IForecaster>? Forecaster { get; init; }

    /// <summary>Receives each new event, in order, after it has taken effect. Store them to save the campaign.</summary>
    public Action<CampaignEvent>? OnEvent { get; init; }

    /// <summary>
    /// How many closed decisions are remembered, for repeats and corrections; 10,000 by default. Older ones are unknown.
    /// </summary>
    public int RememberedDecisions
    {
        get;
        init => field = Check.Between(value, 0, int.MaxValue, nameof(RememberedDecisions));
    } = 10_000;

    /// <summary>A store's index of closed decisions, in place of those remembered.</summary>
    internal IDecisionArchive? Archive { get; init; }

    /// <summary>Turns off allowances and the test of fit, for the paper's stopping rule.</summary>
    internal bool Unguarded { get; init; }

    /// <summary>Off in a simulation, where nothing expires unless the spec sets a timeout.</summary>
    internal bool ExpiresByDefault { get; init; } = true;

    internal int MostOpenDecisions { get; init; } = Limits.OpenDecisions;
}
