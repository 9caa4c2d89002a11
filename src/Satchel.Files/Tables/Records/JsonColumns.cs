using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Satchel.Files.Tables;

/// <summary>
/// The columns of some JSON records, and the cells of the last one. What is nested has a dotted name: <c>usage.cost</c>, or
/// <c>choices.0.reason</c>.
/// </summary>
internal sealed class JsonColumns
{
    /// <summary>A list may be an embedding, whose thousands of items nobody wants as columns.</summary>
    private const int ItemsRead = 10;

    private const int LongestName = 1000;

    private static readonly string[] Indexes =
        [.. Enumerable.Range(0, ItemsRead).Select(index => index.ToString(CultureInfo.InvariantCulture))];

    private readonly Field _root = new("", new Cell());
    private readonly OrderedDictionary<string, Cell> _cells = [];
    private char[] _text = new char[1024];
    private int _length;
    private long _record;
    private KeyValuePair<string, Cell>[]? _columns;

    public int Count => _cells.Count;

    /// <summary>A field that is null where it is no object has no column. Ask only once all records are read.</summary>
    private KeyValuePair<string, Cell>[] Columns =>
        _columns ??= [.. _cells.Where(each => each.Value.HasValue || !each.Value.Nests)];

    /// <summary>Reads the object that a reader stands at.</summary>
    /// <returns>Whether the reader had all of it.</returns>
    /// <exception cref="InvalidDataException">It is no row of a table.</exception>
    public bool TryRead(ref Utf8JsonReader reader)
    {
        (_record, _length) = (_record + 1, 0);
        return TryReadObject(ref reader, _root);
    }

    public Row Header(Row row)
    {
        row.Restart(0);
        Array.ForEach(Columns, column => row.Add(column.Key));
        return row;
    }

    public Row Fill(Row row, long place)
    {
        row.Restart(place);
        foreach (var (_, cell) in Columns)
        {
            row.Add(cell.Record == _record ? _text.AsSpan(cell.Text) : [], cell.Record == _record && cell.IsNumber);
        }

        return row;
    }

    private bool TryReadObject(ref Utf8JsonReader reader, Field parent)
    {
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.EndObject)
            {
                return true;
            }

            var field = Child(parent, Text(ref reader));
            if (!reader.Read() || !TryReadValue(ref reader, field))
            {
                break;
            }
        }

        return false;
    }

    private bool TryReadList(ref Utf8JsonReader reader, Field parent)
    {
        for (int index = 0; reader.Read(); index++)
        {
            if (reader.TokenType == JsonTokenType.EndArray)
            {
                return true;
            }

            if (!(index < ItemsRead ? TryReadValue(ref reader, Child(parent, Indexes[index])) : reader.TrySkip()))
            {
                break;
            }
        }

        return false;
    }

    private bool TryReadValue(ref Utf8JsonReader reader, Field field)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return TryReadObject(ref reader, field);
            case JsonTokenType.StartArray:
                return TryReadList(ref reader, field);
            case JsonTokenType.Null:
                return true;
        }

        var cell = field.Cell;
        if (cell.Record == _record)
        {
            throw new InvalidDataException($"A record has the field {Remarks.Quote(field.Name)} twice");
        }

        int length = Text(ref reader).Length;
        (cell.Record, cell.Text, cell.HasValue) = (_record, _length..(_length + length), true);
        cell.IsNumber = reader.TokenType == JsonTokenType.Number;
        _length += length;
        return true;
    }

    /// <summary>The token's text, which lasts until the next one's unless <see cref="_length"/> moves past it.</summary>
    private ReadOnlySpan<char> Text(ref Utf8JsonReader reader)
    {
        if (_length + reader.ValueSpan.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_length + reader.ValueSpan.Length));
        }

        var free = _text.AsSpan(_length);
        bool isQuoted = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName;
        try
        {
            return free[..(isQuoted ? reader.CopyString(free) : Encoding.UTF8.GetChars(reader.ValueSpan, free))];
        }
        catch (InvalidOperationException)
        {
            // A prompt that was cut in the middle of an emoji must not cost the whole log.
            return free[..Encoding.UTF8.GetChars(reader.ValueSpan, free)];
        }
    }

    private Field Child(Field parent, ReadOnlySpan<char> key)
    {
        if (parent.Children.TryGetValue(key, out var known))
        {
            return known;
        }

        string name = parent == _root ? key.ToString() : $"{parent.Name}.{key}";
        if (_cells.Count >= TableLimits.Columns || name.Length > LongestName)
        {
            throw new InvalidDataException(FormattableString.Invariant(
                $"The records pass the limit of {TableLimits.Columns:N0} fields, with names of {LongestName:N0} characters"));
        }

        _cells.TryAdd(name, new Cell());
        parent.Cell.Nests = true;
        var children = parent.Children;
        return children[key] = new Field(name, _cells[name]);
    }

    /// <summary>A place in the records. Two share a cell if their dotted names are the same.</summary>
    private sealed class Field(string name, Cell cell)
    {
        public string Name => name;

        public Cell Cell => cell;

        public Dictionary<string, Field>.AlternateLookup<ReadOnlySpan<char>> Children { get; } =
            new Dictionary<string, Field>().GetAlternateLookup<ReadOnlySpan<char>>();
    }

    private sealed class Cell
    {
        /// <summary>The record that last had a value here.</summary>
        public long Record { get; set; }

        public Range Text { get; set; }

        public bool IsNumber { get; set; }

        public bool HasValue { get; set; }

        public bool Nests { get; set; }
    }
}
