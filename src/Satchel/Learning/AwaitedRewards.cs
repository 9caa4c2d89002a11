using Satchel.Json;

namespace Satchel.Learning;

/// <summary>
/// Under <c>missingReward: zero</c> a success is known when it is reported, and a failure only when its time is up, so the
/// rewards that have arrived are too hopeful. Uses are learnt at once, and rewards in line: each waits until those before it have
/// come or lapsed. Under <c>unknown</c> nothing waits here, and nothing is kept.
/// </summary>
/// <param name="teach">Puts an observation of a decision in the place of the one before, if there was one.</param>
/// <param name="capacity">When more than this wait, the oldest lapses early. Its reward still counts if it comes.</param>
internal sealed class AwaitedRewards(Action<Decision, Observation?, Observation?> teach, int capacity)
{
    /// <summary>Missing rewards stop holding up the line once they are this rare in it, as in <see cref="Ripening"/>.</summary>
    private const int Stragglers = 32;

    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Queue<Entry> _line = [], _passed = [];
    private int _unratedInLine;

    /// <summary>When the next reward lapses, if any is awaited.</summary>
    public DateTimeOffset? FirstDue
    {
        get
        {
            var (inLine, passed) = (DueOf(_line), DueOf(_passed));
            return inLine is null || passed < inLine ? passed : inLine;
        }
    }

    public bool Holds(string id) => _entries.Count > 0 && _entries.ContainsKey(id);

    /// <summary>Teaches a decision that has closed, as far as it is ripe.</summary>
    public void Join(Decision decision, Observation? observation)
    {
        if (observation is not { } known || decision.MissingReward != MissingReward.Zero
            || (_line.Count == 0 && IsRated(decision, known)))
        {
            teach(decision, null, observation);
            return;
        }

        Add(new Entry(decision, known), _line);
        teach(decision, null, Withheld(known));
        Lapse(DateTimeOffset.MinValue);
    }

    /// <summary>Swaps an observation that is still waiting, and says whether it was.</summary>
    public bool TryReplace(Decision decision, Observation observation)
    {
        if (!_entries.TryGetValue(decision.Id, out var entry))
        {
            return false;
        }

        teach(decision, Withheld(entry.Observation), Withheld(observation));
        _unratedInLine -= entry is { IsPassed: false, IsRated: false } ? 1 : 0;
        entry.Observation = observation;
        _unratedInLine += entry is { IsPassed: false, IsRated: false } ? 1 : 0;
        if (entry is { IsPassed: true, IsRated: true })
        {
            Release(entry);
        }

        Lapse(DateTimeOffset.MinValue);
        return true;
    }

    /// <summary>Teaches the rewards whose turn has come, with 0 for those that were due by now.</summary>
    public void Lapse(DateTimeOffset now)
    {
        while (_passed.TryPeek(out var oldest) && IsRipe(oldest, now))
        {
            Release(_passed.Dequeue());
        }

        while (_line.TryPeek(out var first) && (IsRipe(first, now) || (long)_unratedInLine * Stragglers <= _line.Count))
        {
            first.IsPassed = !IsRipe(first, now);
            _unratedInLine -= _line.Dequeue().IsRated ? 0 : 1;
            if (first.IsPassed)
            {
                _passed.Enqueue(first);
            }
            else
            {
                Release(first);
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        foreach (var queue in new[] { _line, _passed })
        {
            writer.Write(queue.Count);
            foreach (var entry in queue)
            {
                writer.Write(JsonText.Of(entry.Decision, DecisionJson.Write));
                Observation.Save(writer, entry.Observation);
                writer.Write(entry.IsReleased);
            }
        }
    }

    public void Restore(BinaryReader reader)
    {
        foreach (var queue in new[] { _line, _passed })
        {
            for (int count = reader.ReadInt32(); count > 0; count--)
            {
                var decision = JsonText.Parse(reader.ReadString(), DecisionJson.Read);
                Add(new Entry(decision, Observation.Restore(reader)!.Value) { IsReleased = reader.ReadBoolean() }, queue);
            }
        }
    }

    private static bool IsRated(Decision decision, Observation observation) =>
        OutcomeParts.IsRatedIn(decision, observation.Outcome);

    private static Observation Withheld(Observation observation) => observation with { IsWithheld = true };

    private static DateTimeOffset? DueOf(Queue<Entry> queue) => queue.TryPeek(out var first) ? first.Decision.RewardDue : null;

    private bool IsRipe(Entry entry, DateTimeOffset now) =>
        entry.IsRated || entry.Decision.RewardDue <= now || _line.Count + _passed.Count > capacity;

    private void Add(Entry entry, Queue<Entry> queue)
    {
        entry.IsPassed = queue == _passed;
        _unratedInLine += entry is { IsPassed: false, IsRated: false } ? 1 : 0;
        queue.Enqueue(entry);
        if (!entry.IsReleased)
        {
            _entries.Add(entry.Decision.Id, entry);
        }
    }

    private void Release(Entry entry)
    {
        if (!entry.IsReleased)
        {
            entry.IsReleased = _entries.Remove(entry.Decision.Id);
            teach(entry.Decision, Withheld(entry.Observation), entry.Observation);
        }
    }

    private sealed class Entry(Decision decision, Observation observation)
    {
        public Decision Decision => decision;

        public Observation Observation { get; set; } = observation;

        public bool IsRated => AwaitedRewards.IsRated(decision, Observation);

        /// <summary>Whether the line has gone on without it.</summary>
        public bool IsPassed { get; set; }

        /// <summary>Whether it has been taught. One that was passed stays in its queue until it is the oldest.</summary>
        public bool IsReleased { get; set; }
    }
}
