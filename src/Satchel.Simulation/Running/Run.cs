using Satchel.Numerics;

namespace Satchel.Simulation;

/// <summary>
/// One run: it plays the caller of a campaign, period by period, and keeps its own books of what the market gave.
/// </summary>
internal sealed class Run
{
    /// <summary>Progress is reported, and cancellation noticed, after about this many decisions.</summary>
    private const int Heartbeat = 1024;

    private readonly Scenario _scenario;
    private readonly Terms _terms;
    private readonly Calendar _clock;
    private readonly Campaign _campaign;
    private readonly Fulfilment _fulfilment;
    private readonly PeriodTrace _trace;
    private readonly Reporter _reporter;
    private readonly decimal[] _used;
    private decimal _reward;
    private double _carried, _served;
    private int _stoppedAt, _sinceHeartbeat, _reportedPeriods;

    public Run(Scenario scenario, CampaignOptions hosting, int number)
    {
        var random = new SeededRandom(scenario.Campaign.Seed, number);
        var spec = scenario.Campaign with { Seed = random.NextInt64() };
        spec = scenario.RunsOn ? spec with { Periods = CampaignSpec.NoEnd } : spec;
        _scenario = scenario;
        _clock = Calendar.Of(spec) ?? new Calendar(DateTime.UnixEpoch, spec.PeriodLength ?? new(1, TimeUnit.Hour), "UTC");
        var archive = new UnreportedArchive(spec.Decide == DecideMode.PerRequest);
        _campaign = new Campaign(spec, _clock.StartOf(1), hosting with
        {
            Unguarded = scenario.Stopping == Stopping.Paper,
            ExpiresByDefault = false,
            MostOpenDecisions = int.MaxValue,
            Archive = archive,
        });
        _terms = _campaign.State.Terms;
        _fulfilment = new Fulfilment(scenario, _terms, random);
        _reporter = new Reporter(scenario, _campaign, archive, random);
        _trace = new PeriodTrace(_terms.Arms.Length, _terms.Resources.Length);
        _used = new decimal[_terms.Resources.Length];
    }

    public RunResult Play(Action<PeriodTrace>? watch, Action<int> advance)
    {
        int periods = _scenario.Campaign.Periods;
        for (int period = 1; period <= periods; period++)
        {
            var start = _clock.StartOf(period);
            Begin(period, start, watched: watch is not null);
            if (_terms.PerRequest)
            {
                PlayRequests(period, start, advance);
            }
            else
            {
                PlayPeriod(period, start);
            }

            if (!Book(period))
            {
                break;
            }

            watch?.Invoke(Traced());
            Beat(period, advance);
        }

        advance(periods - _reportedPeriods);
        return new RunResult((double)_reward, _used, _stoppedAt) { Served = _served };
    }

    private void Begin(int period, DateTimeOffset start, bool watched)
    {
        _reporter.Reach(period, start);
        if (_scenario.AdviceFor(period) is { } advice)
        {
            _campaign.Advise(start, advice);
        }

        _trace.Period = period;
        _trace.Demand = _scenario.Demand[period - 1];
        _trace.Reward = 0;
        _trace.Expected = watched ? _campaign.State.Demand.Predict(period, period, period).Mean : 0;
        Array.Clear(_trace.Used);
        Array.Clear(_trace.Served);
        _fulfilment.OpenPeriod(period);
    }

    private void PlayPeriod(int period, DateTimeOffset start)
    {
        var decision = _campaign.Decide(start, period);
        _trace.Arm = decision.Arm ?? decision.Shares!.MaxBy(share => share.Value).Key;
        _reporter.Report(start, decision, _fulfilment.ServePeriod(decision, _trace));
    }

    private void PlayRequests(int period, DateTimeOffset start, Action<int> advance)
    {
        // A request is a whole unit, so a fraction of demand carries over.
        const double Rounding = 1e-9;
        _carried += _trace.Demand + Rounding;
        double requests = Math.Floor(_carried);
        _carried -= requests + Rounding;
        double spacing = (_clock.StartOf(period + 1) - start).Ticks / requests;
        for (long request = 0; request < requests; request++)
        {
            var now = start.AddTicks((long)(request * spacing));
            var decision = _campaign.Decide(now, new DecisionRequest { Period = period, Features = _fulfilment.NextRequest() });
            if (decision.Reason is null)
            {
                _reporter.Report(now, decision, _fulfilment.ServeRequest(decision, _trace));
            }

            Beat(period - 1, advance);
        }

        double most = _trace.Served.Max();
        _trace.Arm = most > 0 ? _terms.Arms[Array.IndexOf(_trace.Served, most)].Name : Arm.None;
    }

    /// <summary>
    /// Adds the period to the run's totals. Under the paper's rule, one that passes a budget is not added, and is the end.
    /// </summary>
    private bool Book(int period)
    {
        bool active = _trace.Reward != 0;
        for (int resource = 0; resource < _used.Length; resource++)
        {
            active |= _trace.Used[resource] > 0;
            decimal budget = _terms.Spec.Budgets.Items[resource].Amount;
            if (_scenario.Stopping == Stopping.Paper && _used[resource] + _trace.Used[resource] > budget)
            {
                return false;
            }
        }

        _reward += _trace.Reward;
        _served += _trace.Served.Sum();
        _stoppedAt = active ? period : _stoppedAt;
        for (int resource = 0; resource < _used.Length; resource++)
        {
            _used[resource] += _trace.Used[resource];
        }

        return true;
    }

    private PeriodTrace Traced()
    {
        var state = _campaign.State;
        _trace.Served[^1] = Math.Max(0, _trace.Demand - _trace.Served.Sum());
        _trace.Advice = state.Plan?.Period == _trace.Period
            ? state.Plan.Advice
            : state.Demand.OutlookFrom(_trace.Period + 1, state.Time).Total;
        state.Plan?.ShadowPrices.CopyTo(_trace.ShadowPrices, 0);
        return _trace;
    }

    private void Beat(int finishedPeriods, Action<int> advance)
    {
        if (++_sinceHeartbeat >= Heartbeat)
        {
            advance(finishedPeriods - _reportedPeriods);
            (_sinceHeartbeat, _reportedPeriods) = (0, finishedPeriods);
        }
    }
}
