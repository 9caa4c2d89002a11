using BenchmarkDotNet.Attributes;
using Satchel.Planning;
using Satchel.Policies;

namespace Satchel.Benchmarks.Speed;

/// <summary>The steps of deciding, with 10 arms and 3 resources, beside one warm GLOP solve.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class Steps : IDisposable
{
    private const int Arms = 10;

    /// <summary>Enough different inputs that the processor cannot learn their branches.</summary>
    private const int Inputs = 4096;

    private const int RequestsPerPeriod = 10_000;

    private static readonly double[] Capacity = [0.4, 0.4, 0.4];
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;

    private readonly double[][] _tables;
    private readonly WarmGlop _glop;
    private readonly MixSolver _solver = new(Arms, Capacity.Length);
    private readonly PosteriorSampler _sampler = new(Arms, Capacity.Length + 1);
    private readonly Dictionary<string, Outcome[]> _outcomes;
    private readonly Campaign _requests;

    private readonly OaUcb _oaUcb = new(delta: null);
    private readonly OaTs _oaTs = new();
    private readonly Choice _choice = new(Arms, Capacity.Length);
    private readonly Situation _situation;
    private readonly Decision _decision;
    private long _step;

    public Steps()
    {
        var random = new Random(3);
        _tables = [.. Enumerable.Range(0, Inputs).Select(_ => Instances.Table(random, Arms))];
        _glop = new WarmGlop(_tables[0], Capacity, Arms);

        var scenario = Instances.Scenario(Arms, periods: 100_000, RequestsPerPeriod, DecideMode.PerRequest);
        _outcomes = Instances.UnitOutcomes(scenario, Inputs);
        _requests = new Campaign(scenario.Campaign, Now);

        // A campaign that is under way gives the policies a real situation.
        var warm = new Campaign(scenario.Campaign, Now);
        _decision = Enumerable.Range(0, 2000).Select(_ => Serve(warm)).ToArray()[^1];
        _situation = ((CampaignState)warm.State).Learner.Situation;
        _sampler.Prepare(_situation, [.. Enumerable.Repeat(1.0, Arms)]);
    }

    [Benchmark(Baseline = true)]
    public double WarmGlopSolve() => _glop.Solve(NextTable());

    [Benchmark]
    public double LpSolve() => _solver.Solve(NextTable(), Capacity);

    [Benchmark]
    public int OaUcbChoiceAndUpdate()
    {
        _choice.Mix.Clear();
        _oaUcb.Choose(_situation, _choice);
        int arm = _choice.Mix.IndexOf(1) % Arms;
        var totals = NextTable().AsSpan(0, Capacity.Length + 1);
        _oaUcb.Learn(_situation, new Lesson(LessonKind.New, _decision, arm, demand: 1, served: 1, totals));
        _situation.Evidence.Add(arm, sign: 1, served: 1, totals, _situation.Terms.Max[arm], age: 0);
        return arm;
    }

    [Benchmark]
    public double OaTsDrawWithItsLp() => _solver.Solve(_sampler.Draw(_situation.Seeded), Capacity);

    /// <summary>The posterior after an outcome, and all the draws of one plan.</summary>
    [Benchmark]
    public void OaTsWholePlan()
    {
        int arm = (int)(_step % Arms);
        double[] max = _situation.Terms.Max[arm];
        var totals = NextTable().AsSpan(0, Capacity.Length + 1);
        _situation.Evidence.Add(arm, sign: 1, served: 1, totals, max, age: 0);
        _situation.Chronicle.Add(arm, sign: 1, served: 1, totals, max, _situation.Now);
        _oaTs.Choose(_situation, _choice.ClearedFor(Arms, Capacity.Length));
    }

    [Benchmark]
    public Decision RequestAndOutcomeThroughCampaign() => Serve(_requests);

    public void Dispose()
    {
        _glop.Dispose();
        GC.SuppressFinalize(this);
    }

    private double[] NextTable() => _tables[_step++ % Inputs];

    private Decision Serve(Campaign campaign)
    {
        var decision = campaign.Decide(Now, period: 1 + (int)(_step++ / RequestsPerPeriod));
        if (decision.Reason is null)
        {
            campaign.Record(Now, decision.Id, _outcomes[decision.Arm!][_step % Inputs]);
        }

        return decision;
    }
}
