namespace Satchel.Simulation;

/// <summary>A campaign and the hidden truth that it runs against. Only the simulator reads the truth. Immutable.</summary>
public sealed record Scenario
{
    /// <summary>Creates a scenario. The demand has a value for each period; any beyond the horizon are ignored.</summary>
    /// <remarks>A campaign with no end is played for as long as there is demand.</remarks>
    public Scenario(CampaignSpec campaign, IReadOnlyList<double> demand, Market market)
    {
        Campaign = campaign;
        Demand = demand;
        Market = market;
    }

    /// <summary>The campaign's terms. Its seed decides every run.</summary>
    public CampaignSpec Campaign { get; init; }

    /// <summary>The true demand of each period.</summary>
    public IReadOnlyList<double> Demand { get; init => field = Checked(value, "simulation.demand"); }

    /// <summary>The truth about the arms.</summary>
    public Market Market { get; init; }

    /// <summary>Advice on the total demand for periods 1, 2 and so on. The last one stays.</summary>
    public IReadOnlyList<double> Advice { get; init => field = Checked(value, "simulation.advice"); } = [];

    /// <summary>
    /// The 80% range of each entry of <see cref="Advice"/>, in the same order. An entry with none replaces the forecaster.
    /// </summary>
    public IReadOnlyList<(double Low, double High)?> AdviceRanges
    {
        get;
        init => field = ValueList<(double, double)?>.Of(value);
    } = ValueList<(double, double)?>.Empty;

    /// <summary>Tells the campaign the true demand, in place of its forecaster: the <c>exact</c> forecast.</summary>
    public bool ExactForecast { get; init; }

    /// <summary>Per unit by default.</summary>
    public Noise Noise { get; init => field = Check.Defined(value, "simulation.noise"); }

    /// <summary>Cap by default.</summary>
    public Stopping Stopping { get; init => field = Check.Defined(value, "simulation.stopping"); }

    /// <summary>The periods until an outcome is reported; 0 by default.</summary>
    public int Delay { get; init => field = Check.Between(value, 0, Limits.Periods, "simulation.delay"); }

    /// <summary>
    /// If it is set, outcomes come in parts: each use at once, and this share of the rewards after <see cref="Delay"/>. A run's
    /// reward is still all that was earned.
    /// </summary>
    public double? Rated
    {
        get;
        init => field = Check.Units(value, "simulation.rated") is not > 1 ? value : throw SatchelException.Invalid(
            "simulation.rated", $"simulation.rated is {value}, but it is a share from 0 to 1.");
    }

    /// <summary>Whether the campaign has no end, and its periods here are only those that are played.</summary>
    internal bool RunsOn { get; init; }

    /// <summary>Whether the play stops while some window has periods to come.</summary>
    internal bool EndsInWindow => RunsOn && Cap.Of(Campaign).SelectMany(own => own)
        .Any(cap => cap.Schedule.LastOf(cap.Schedule.WindowOf(Campaign.Periods)) > Campaign.Periods);

    /// <summary>The demand of the whole horizon.</summary>
    internal double TotalDemand => Demand.Take(Campaign.Periods).Sum();

    /// <summary>No run earns less.</summary>
    internal double LeastReward => Campaign.Arms.Any(arm => arm.MinReward < 0) ? double.NegativeInfinity : 0;

    /// <summary>Reads a campaign file that has a <c>simulation</c> key, and the tables that it names.</summary>
    /// <exception cref="SatchelException">A file is missing or wrong. The message names its line and the cause.</exception>
    public static Scenario Load(string path) => CampaignFile.Open(path).ReadScenario();

    /// <summary>The same market and requests, for a campaign that is told nothing of who is asking.</summary>
    public Scenario WithoutFeatures() => this with { Campaign = Campaign.WithoutFeatures() };

    /// <summary>The advice that is given as a period begins, if any.</summary>
    internal AdviceRequest? AdviceFor(int period) =>
        period <= Advice.Count && AdviceRanges.ElementAtOrDefault(period - 1) is var range
            ? new AdviceRequest { Total = Advice[period - 1], Low = range?.Low, High = range?.High }
            : null;

    /// <summary>Refuses a scenario whose parts do not agree. In the one that it returns, the campaign has an end.</summary>
    internal Scenario Checked()
    {
        // Per request every unit is a decision, and a billion of them take about a quarter of an hour.
        const double MostRequests = 1e9;
        if (!Campaign.Checked().HasEnd)
        {
            return (this with { Campaign = Campaign with { Periods = Math.Max(1, Demand.Count) }, RunsOn = true }).Checked();
        }

        if (RunsOn && Advice.Count > 0)
        {
            throw SatchelException.Invalid("simulation.advice", $"simulation.advice gives a total, but the campaign has no end.");
        }

        if (Stopping == Stopping.Paper && Campaign.Refills)
        {
            throw SatchelException.Invalid(
                "simulation.stopping", $"simulation.stopping is paper, which ends a run at a budget, but these budgets refill.");
        }

        if (Demand.Count < Campaign.Periods)
        {
            throw SatchelException.Invalid(
                "simulation.demand", $"simulation.demand has {Demand.Count} periods, but the campaign has {Campaign.Periods}.");
        }

        if (Campaign.Decide == DecideMode.PerRequest && TotalDemand > MostRequests)
        {
            throw SatchelException.Invalid(
                "decide",
                $"The demand is {TotalDemand} units, but the limit per request is 10^9. Simulate it with decide: split.");
        }

        if (Noise == Noise.PerPeriod && Market.HasRequests)
        {
            throw SatchelException.Invalid(
                "simulation.noise", $"simulation.noise is per-period, but each of the requests has its own outcomes.");
        }

        if (AdviceRanges.Count > Advice.Count)
        {
            throw SatchelException.Invalid(
                "simulation.advice", $"There are {AdviceRanges.Count} ranges of advice, but only {Advice.Count} totals.");
        }

        Market.CheckFits(Campaign);
        SpecRules.CheckEnd(Campaign, Campaign.Start ?? DateTime.UnixEpoch);
        return this;
    }

    private static ValueList<double> Checked(IReadOnlyList<double> values, string field)
    {
        for (int i = 0; i < values.Count; i++)
        {
            if (values[i] is not (>= 0 and <= (double)Limits.Amount))
            {
                Check.Units(values[i], $"{field}[{i}]");
            }
        }

        return ValueList<double>.Of(values);
    }
}
