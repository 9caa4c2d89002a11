using System.Collections.Concurrent;
using System.Text.Json;

namespace Satchel.Testing;

/// <summary>
/// A separate model of a campaign with one resource, which shares no code with Satchel. Clients tell it what they sent and what
/// they were answered, from any thread. It then keeps its own books over the log, and holds the log to those answers.
/// </summary>
internal sealed class Audit(string resource)
{
    private readonly ConcurrentDictionary<(string Id, string Arm, decimal Allowance), bool> _decisions = [];
    private readonly ConcurrentDictionary<Report, bool> _sent = [];
    private readonly ConcurrentDictionary<Report, bool> _acknowledged = [];
    private readonly ConcurrentQueue<Report> _applied = [];

    public int Decisions => _decisions.Count;

    public int Outcomes => _acknowledged.Count;

    /// <summary>A client was given this decision, for the first time or again.</summary>
    public void Decided(string id, string arm, decimal allowance) => _decisions[(id, arm, allowance)] = true;

    /// <summary>A client is about to send this outcome. It may be stored even if no answer comes.</summary>
    public void Sending(Report outcome) => _sent[outcome] = true;

    public void Acknowledged(Report outcome, bool applied)
    {
        _acknowledged[outcome] = true;
        if (applied)
        {
            _applied.Enqueue(outcome);
        }
    }

    /// <summary>Checks the whole log, one line of JSON an event, and returns the totals that the status must show.</summary>
    public Totals Check(IEnumerable<string> log)
    {
        var books = new Books(resource);
        foreach (string line in log)
        {
            using var happened = JsonDocument.Parse(line);
            books.Enter(happened.RootElement);
        }

        foreach (var (id, arm, allowance) in _decisions.Keys)
        {
            Assert.True(books.Decisions.TryGetValue(id, out var stored), $"The decision {id} was answered, but is not stored.");
            Assert.Equal((id, arm, allowance), (id, stored.Arm, stored.Allowance));
        }

        Assert.All(books.Recorded, outcome => Assert.True(_sent.ContainsKey(outcome), $"Nobody sent {outcome}."));
        Assert.All(
            _applied, outcome => Assert.True(books.Recorded.Contains(outcome), $"{outcome} was applied, but is not stored."));
        Assert.True(_applied.Distinct().Count() == _applied.Count, "An outcome was said to be applied twice.");
        foreach (var outcome in _acknowledged.Keys)
        {
            var standing = books.Decisions.GetValueOrDefault(outcome.Id)?.Outcome;
            Assert.True(
                standing == outcome || standing?.Revision > outcome.Revision, $"{outcome} was acknowledged, but does not count.");
        }

        return new Totals(books.Budget, books.Used, books.Held, books.Reward, books.Decisions.Count, books.Outcomes);
    }

    /// <summary>An outcome. A client that corrects one gives a higher revision.</summary>
    public sealed record Report(string Id, decimal Reward, decimal Used, long Revision = 0);

    public sealed record Totals(decimal Budget, decimal Used, decimal Held, decimal Reward, long Decisions, long Outcomes);

    private sealed record Entry(
        string Arm, decimal Allowance, bool SpentOnExpiry, decimal Held, decimal Used = 0, Report? Outcome = null);

    private sealed class Books(string resource)
    {
        private readonly Dictionary<string, int> _periodOf = [];
        private readonly Dictionary<int, decimal> _takenIn = [];
        private (decimal Amount, int Periods)[] _caps = [];
        private long _sequence;
        private DateTimeOffset _time;

        public Dictionary<string, Entry> Decisions { get; } = [];

        public HashSet<Report> Recorded { get; } = [];

        public decimal Budget { get; private set; }

        public decimal Used { get; private set; }

        public decimal Held { get; private set; }

        public decimal Reward => Decisions.Values.Sum(entry => entry.Outcome?.Reward ?? 0);

        public int Outcomes => Decisions.Values.Count(entry => entry.Outcome is not null);

        public void Enter(JsonElement happened)
        {
            Assert.Equal(++_sequence, happened.GetProperty("sequence").GetInt64());
            var time = happened.GetProperty("time").GetDateTimeOffset();
            Assert.True(time >= _time, $"Time goes back at event {_sequence}.");
            _time = time;
            switch (happened.GetProperty("type").GetString())
            {
                case "created" or "amended" or "created-2" or "amended-2":
                    Amend(happened.GetProperty("campaign").GetProperty("budgets").GetProperty(resource));
                    break;
                case "decided":
                    Decide(happened.GetProperty("decision"));
                    break;
                case "recorded":
                    Record(Text(happened, "id")!, happened.GetProperty("outcome"));
                    break;
                case "recorded-part":
                    RecordPart(Text(happened, "id")!, happened);
                    break;
                case "expired":
                    var entry = Decisions[Text(happened, "id")!];
                    Assert.True(entry.Outcome is null, $"Event {_sequence} expires a decision that has an outcome.");
                    Post(Text(happened, "id")!, entry with { Held = 0, Used = entry.SpentOnExpiry ? entry.Allowance : 0 });
                    break;
            }
        }

        private static string? Text(JsonElement json, string name) =>
            json.TryGetProperty(name, out var text) ? text.GetString() : null;

        private static decimal Number(JsonElement json, string name) =>
            json.TryGetProperty(name, out var number) ? number.GetDecimal() : 0;

        private decimal Amount(JsonElement json, string name) =>
            json.TryGetProperty(name, out var amounts) ? Number(amounts, resource) : 0;

        /// <summary>A budget for the whole campaign, alone or followed by caps on every so many periods.</summary>
        private void Amend(JsonElement budget)
        {
            JsonElement[] windows = budget.ValueKind == JsonValueKind.Array ? [.. budget.EnumerateArray()] : [];
            Budget = windows is [var whole, ..] ? Number(whole, "amount") : budget.GetDecimal();
            _caps = [.. windows.Skip(1).Select(cap => (Number(cap, "amount"), (int)Number(cap, "every")))];
        }

        private void Decide(JsonElement decision)
        {
            var (id, allowance) = (Text(decision, "id")!, Amount(decision, "allowance"));
            Assert.False(Decisions.ContainsKey(id), $"{id} is decided twice.");
            Assert.True(allowance <= Math.Max(0, Budget - Used - Held), $"{id} holds more than is free.");
            int period = _periodOf[id] = (int)Number(decision, "period");
            foreach (var (amount, periods) in _caps)
            {
                decimal taken = Enumerable.Range(period - ((period - 1) % periods), periods).Sum(_takenIn.GetValueOrDefault);
                Assert.True(allowance <= Math.Max(0, amount - taken), $"{id} holds more than its window has free.");
            }

            Post(id, new Entry(Text(decision, "arm")!, allowance, Text(decision, "missing") == "spent", Held: allowance));
        }

        private void Record(string id, JsonElement json)
        {
            var outcome = new Report(id, Number(json, "reward"), Amount(json, "used"), (long)Number(json, "revision"));
            Assert.True(Recorded.Add(outcome), $"{outcome} is stored twice.");
            Assert.False(Decisions[id].Outcome?.Revision > outcome.Revision, $"{outcome} undoes a correction.");
            Post(id, Decisions[id] with { Held = 0, Used = outcome.Used, Outcome = outcome });
        }

        /// <summary>An event has the outcome so far, which counts as a report once it is whole.</summary>
        private void RecordPart(string id, JsonElement happened)
        {
            var outcome = happened.GetProperty("outcome");
            bool isOpen = happened.GetProperty("part").TryGetProperty("awaitsUse", out _);
            if (!isOpen && outcome.TryGetProperty("reward", out _))
            {
                Record(id, outcome);
                return;
            }

            decimal used = Amount(outcome, "used");
            Post(id, Decisions[id] with { Used = used, Held = isOpen ? Decisions[id].Allowance - used : 0 });
        }

        private void Post(string id, Entry entry)
        {
            var before = Decisions.GetValueOrDefault(id);
            Used += entry.Used - (before?.Used ?? 0);
            Held += entry.Held - (before?.Held ?? 0);
            decimal change = entry.Used + entry.Held - (before?.Used + before?.Held ?? 0);
            _takenIn[_periodOf[id]] = _takenIn.GetValueOrDefault(_periodOf[id]) + change;
            Decisions[id] = entry;
        }
    }
}
