using Satchel.Json;

namespace Satchel.Learning;

/// <summary>
/// Per request, successes are often reported at once and failures only by expiry, so what has arrived is too hopeful. Each arm
/// therefore learns in the order of its decisions: an outcome waits in line until the decisions before it have closed.
/// </summary>
internal sealed class Ripening(Action<Decision, Observation?> learn)
{
    /// <summary>
    /// Open decisions stop holding up a line once they are this rare in it, which bounds the bias and the memory.
    /// </summary>
    private const int Stragglers = 32;

    private readonly List<Line> _lines = [];

    // The outcomes of the closed decisions that are still in line; null where expiry teaches nothing.
    private readonly Dictionary<string, Observation?> _waiting = [];

    public void Join(int arm, Decision decision) => LineOf(arm).Decisions.Enqueue(decision);

    public void Close(int arm, Decision decision, Observation? outcome)
    {
        var line = LineOf(arm);
        if (!line.Decisions.TryPeek(out var first) || decision.Sequence < first.Sequence)
        {
            learn(decision, outcome);
            return;
        }

        if (decision.Sequence == first.Sequence)
        {
            learn(line.Decisions.Dequeue(), outcome);
        }
        else
        {
            _waiting.Add(decision.Id, outcome);
            line.Closed++;
        }

        Advance(line);
    }

    /// <summary>Swaps an outcome that is still in line, and says whether it was.</summary>
    public bool TryReplace(Decision decision, Observation outcome)
    {
        bool waiting = _waiting.ContainsKey(decision.Id);
        if (waiting)
        {
            _waiting[decision.Id] = outcome;
        }

        return waiting;
    }

    /// <summary>Whether a closed decision is still in line.</summary>
    public bool Holds(string id) => _waiting.Count > 0 && _waiting.ContainsKey(id);

    public void Save(BinaryWriter writer)
    {
        writer.Write(_lines.Count);
        foreach (var line in _lines)
        {
            writer.Write(line.Decisions.Count);
            foreach (var decision in line.Decisions)
            {
                writer.Write(decision.Id);
                if (_waiting.TryGetValue(decision.Id, out var outcome))
                {
                    writer.Write(JsonText.Of(decision, DecisionJson.Write));
                    Observation.Save(writer, outcome);
                }
            }
        }
    }

    public void Restore(BinaryReader reader, OpenDecisions open)
    {
        for (int arm = 0, arms = reader.ReadInt32(); arm < arms; arm++)
        {
            var line = LineOf(arm);
            for (int count = reader.ReadInt32(); count > 0; count--)
            {
                var decision = open.Find(reader.ReadString());
                if (decision is null)
                {
                    decision = JsonText.Parse(reader.ReadString(), DecisionJson.Read);
                    _waiting.Add(decision.Id, Observation.Restore(reader));
                    line.Closed++;
                }

                line.Decisions.Enqueue(decision);
            }
        }
    }

    private void Advance(Line line)
    {
        while (line.Closed > 0)
        {
            int length = line.Decisions.Count;
            if (_waiting.Remove(line.Decisions.Peek().Id, out var outcome))
            {
                line.Closed--;
                learn(line.Decisions.Dequeue(), outcome);
            }
            else if ((long)(length - line.Closed) * Stragglers <= length || _waiting.Count > Limits.OpenDecisions)
            {
                line.Decisions.Dequeue();
            }
            else
            {
                return;
            }
        }
    }

    private Line LineOf(int arm)
    {
        while (_lines.Count <= arm)
        {
            _lines.Add(new Line());
        }

        return _lines[arm];
    }

    private sealed class Line
    {
        public Queue<Decision> Decisions { get; } = new();

        public int Closed { get; set; }
    }
}
