using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// A cell for each common value, and one that all others share. Once there are many, a value must come twice to get a cell, so
/// an id gets next to none; once there is no room, those that have stopped coming give theirs up.
/// </summary>
internal sealed class CategoryCoding : Coding
{
    public const int Other = 1;

    private const int AtFirstSight = 32;
    private const int Sightings = 2048;

    /// <summary>A value gives up its cell after this many examples without it, for each cell there is.</summary>
    private const int Patience = 16;

    private readonly Dictionary<string, int> _cells = [];
    private readonly List<(string? Value, long Seen)> _owners = [default, default];
    private readonly Stack<int> _free = [];
    private uint[] _sighted = [];
    private long _examples;

    public override int Singles => _owners.Count;

    public override Cell Encode(FeatureValue value) =>
        value.Category is { } category ? new Cell(_cells.TryGetValue(category, out int cell) ? cell : Other) : default;

    public override bool Adapt(ReadOnlySpan<FeatureValue> values, int room, List<int> cleared)
    {
        bool changed = _cells.Count >= room && Evict(cleared);
        foreach (var value in values)
        {
            _examples++;
            if (value.Category is not { } category)
            {
                continue;
            }

            if (_cells.TryGetValue(category, out int cell))
            {
                _owners[cell] = (category, _examples);
            }
            else if (_cells.Count < room && (_cells.Count < AtFirstSight || WasSighted(category)))
            {
                Admit(category);
                changed = true;
            }
        }

        return changed;
    }

    public override void Save(BinaryWriter writer)
    {
        writer.Write(_examples);
        writer.WriteArray<uint>(_sighted);
        writer.WriteArray<int>([.. _free.Reverse()]);
        writer.WriteArray<long>([.. _owners.Select(owner => owner.Seen)]);
        _owners.ForEach(owner => writer.Write(owner.Value ?? ""));
    }

    public override void Restore(BinaryReader reader)
    {
        _examples = reader.ReadInt64();
        _sighted = reader.ReadArray<uint>();
        Array.ForEach(reader.ReadArray<int>(), _free.Push);
        _owners.Clear();
        foreach (long seen in reader.ReadArray<long>())
        {
            string? value = reader.ReadString() is { Length: > 0 } text ? text : null;
            if (value is not null)
            {
                _cells[value] = _owners.Count;
            }

            _owners.Add((value, seen));
        }
    }

    private void Admit(string category)
    {
        if (!_free.TryPop(out int cell))
        {
            cell = _owners.Count;
            _owners.Add(default);
        }

        _owners[cell] = (category, _examples);
        _cells[category] = cell;
    }

    private bool Evict(List<int> cleared)
    {
        for (int cell = 0; cell < _owners.Count; cell++)
        {
            if (_owners[cell] is ({ } value, var seen) && _examples - seen > (long)Patience * _owners.Count)
            {
                _cells.Remove(value);
                _owners[cell] = default;
                _free.Push(cell);
                cleared.Add(cell);
            }
        }

        return cleared.Count > 0;
    }

    /// <summary>Whether the value came lately. The hash is FNV-1a, since a string's own differs between processes.</summary>
    private bool WasSighted(string category)
    {
        uint hash = 2166136261;
        foreach (char letter in category)
        {
            hash = (hash ^ letter) * 16777619;
        }

        _sighted = _sighted.Length > 0 ? _sighted : new uint[Sightings];
        ref uint slot = ref _sighted[(hash ^ (hash >> 16)) % Sightings];
        bool sighted = slot == hash;
        slot = hash;
        return sighted;
    }
}
