using Satchel.Storage.Locking;
using Satchel.Storage.Log;
using Satchel.Storage.Writing;

namespace Satchel.Storage.Tests.Simulation;

/// <summary>
/// Three servers and their clients, on a network that loses, repeats and reorders, with a database that fails and a clock that
/// jumps. One thing happens at a time, so a seed replays the whole run.
/// </summary>
internal sealed class FaultSimulation
{
    private readonly Random _random;
    private readonly Site _site;
    private readonly CampaignWriter[] _servers = new CampaignWriter[3];
    private readonly List<Request> _inFlight = [];
    private readonly bool _lateOutcomes;
    private int _requests;

    public FaultSimulation(Site site, IEventLog log, int seed, bool lateOutcomes)
    {
        (_site, _random, _lateOutcomes) = (site, new Random(seed), lateOutcomes);
        Log = new FaultyLog(log, _random);
        for (int server = 0; server < _servers.Length; server++)
        {
            Restart(server);
        }
    }

    public Audit Audit { get; } = new("money");

    public FaultyLog Log { get; }

    /// <summary>Makes this many requests, and goes on until each has had its answers.</summary>
    public async Task RunAsync(int requests)
    {
        while (_requests < requests || _inFlight.Count > 0)
        {
            while (_requests < requests && _inFlight.Count < 20)
            {
                _inFlight.Add(new Request(_random.Next(3) == 0 ? null : $"r{_requests}"));
                _requests++;
            }

            _site.Clock.Now += TimeSpan.FromSeconds(_lateOutcomes && OneIn(20) ? _random.Next(-3600, 3600) : _random.Next(-2, 4));
            int server = _random.Next(_servers.Length);
            if (OneIn(15))
            {
                Restart(server);
            }

            await DeliverAsync(_servers[server]);
        }
    }

    private void Restart(int server) =>
        _servers[server] = new CampaignWriter(Log, new LockQueue(Log, _site.Options), new WriteWatch(Log), "ads", _site.Options);

    private bool OneIn(int times) => _random.Next(times) == 0;

    private async Task DeliverAsync(CampaignWriter server)
    {
        var sent = new List<(Request Request, Command<object> Command)>();
        for (int count = _random.Next(1, 9); count > 0 && _inFlight.Count > 0; count--)
        {
            // One that is left in flight comes again, perhaps in this batch, or after its own correction.
            var request = _inFlight[_random.Next(_inFlight.Count)];
            _ = OneIn(6) || _inFlight.Remove(request);
            sent.Add((request, CommandOf(request)));
        }

        await server.WriteAsync([.. sent.Select(each => each.Command)]);
        foreach (var (request, command) in sent)
        {
            if (command.Answer.Exception?.InnerException is StoreException { Fault: StoreFault.Unavailable } || OneIn(8))
            {
                _inFlight.Add(request);
            }
            else
            {
                Receive(request, await command.Answer);
            }
        }
    }

    private static Command<object> CommandOf(Request request) => new(
        Access.Write,
        request.Id is null ? [] : [request.Id],
        (cached, now) => request.Outcome is { } report
            ? cached.Campaign.Record(now, report.Id, Spent(report.Used, report.Reward) with { Revision = report.Revision })
            : cached.Campaign.Decide(now, id: request.Id),
        CancellationToken.None);

    private void Receive(Request request, object answer)
    {
        if (answer is Receipt receipt)
        {
            Audit.Acknowledged(request.Outcome!, receipt.Applied);
            if (OneIn(8))
            {
                // Only a correction downward is sure to keep within the budget.
                Send(request.Outcome! with { Used = request.Outcome.Used / 2, Revision = request.Outcome.Revision + 1 });
            }
        }
        else if (answer is Decision decision)
        {
            decimal allowance = decision.Allowance["money"];
            Audit.Decided(decision.Id, decision.Arm!, allowance);

            // A client that is answered twice reports the same outcome twice.
            if (allowance > 0 && decision.Sequence % 10 != 0)
            {
                Send(new Audit.Report(decision.Id, Reward: allowance * 2, Used: allowance * (decision.Sequence % 10 + 1) / 10));
            }
        }
    }

    private void Send(Audit.Report outcome)
    {
        Audit.Sending(outcome);
        _inFlight.Add(new Request(outcome.Id, outcome));
    }

    /// <summary>Asks for a decision, or reports its outcome.</summary>
    private sealed record Request(string? Id, Audit.Report? Outcome = null);
}
