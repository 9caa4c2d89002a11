using System.Text;
using System.Text.Json;

namespace Satchel.Files.Tables;

/// <summary>Walks a JSON file from record to record, holding no more of it than the longest one.</summary>
internal sealed class JsonRecords : IDisposable
{
    private const int Deepest = 64;
    private const int MostLists = 200;

    private readonly TableFile _file;
    private readonly Stream _source, _utf8;
    private readonly bool _isWrapped;
    private readonly OrderedDictionary<string, JsonColumns> _lists;
    private readonly string[] _names = new string[Deepest + 1];
    private byte[] _buffer = new byte[1 << 16];
    private int _start, _end;
    private bool _isOver;
    private long _line = 1;

    // The outermost list that is open, whose items are the records.
    private (int Depth, string Name)? _list;

    private JsonReaderState _state =
        new(new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, MaxDepth = Deepest });

    /// <param name="file">The file.</param>
    /// <param name="encoding">Its encoding.</param>
    /// <param name="isWrapped">Whether the file is one object, whose lists hold the records.</param>
    /// <param name="lists">The columns of each list, by its dotted name. New ones are added.</param>
    public JsonRecords(TableFile file, Encoding encoding, bool isWrapped, OrderedDictionary<string, JsonColumns> lists)
    {
        (_file, _isWrapped, _lists, _source) = (file, isWrapped, lists, file.Open());
        _utf8 = encoding.CodePage == Encoding.UTF8.CodePage
            ? _source
            : Encoding.CreateTranscodingStream(_source, encoding, Encoding.UTF8);
        Refill();
        _start = _buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    /// <summary>How many records have been read.</summary>
    public long Count { get; private set; }

    /// <summary>Whether the records are items of a list, which may well be all on one line.</summary>
    public bool AreListed { get; private set; }

    /// <summary>The last record's number in a list, or else the line on which it begins.</summary>
    public long Place { get; private set; }

    /// <summary>Reads a record into the columns of its list, and gives those; null at the end.</summary>
    public JsonColumns? Next()
    {
        try
        {
            while (true)
            {
                var reader = Reader();
                bool hasToken = reader.Read();
                if (hasToken && BeginsRecord(ref reader))
                {
                    long line = _line + _buffer.AsSpan(_start, (int)reader.TokenStartIndex).Count((byte)'\n');
                    var columns = ColumnsOf(_isWrapped ? _list!.Value.Name : "");
                    if (columns.TryRead(ref reader))
                    {
                        Pass(ref reader);
                        (Count, AreListed) = (Count + 1, AreListed || _list is not null);
                        Place = AreListed ? Count : line;
                        _file.Report(Count, _source);
                        return columns;
                    }
                }
                else
                {
                    Pass(ref reader);
                    if (hasToken)
                    {
                        continue;
                    }
                }

                if (!Refill())
                {
                    return null;
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or InvalidDataException)
        {
            throw Refusal(error);
        }
    }

    /// <summary>Whether the file is one object that holds others. It reads that, in place of the records.</summary>
    public bool IsWrapper()
    {
        bool nests = false, isClosed = false;
        try
        {
            do
            {
                var reader = Reader();
                while (reader.Read())
                {
                    if (isClosed || reader is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray })
                    {
                        return false;
                    }

                    nests |= reader.CurrentDepth > 0 && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject;
                    isClosed = reader is { CurrentDepth: 0, TokenType: JsonTokenType.EndObject };
                }

                Pass(ref reader);
            }
            while (Refill());
            return nests;
        }
        catch (JsonException error)
        {
            throw Refusal(error);
        }
    }

    public void Dispose()
    {
        _utf8.Dispose();
        _source.Dispose();
    }

    private Utf8JsonReader Reader() => new(_buffer.AsSpan(_start.._end), _isOver, _state);

    private void Pass(ref Utf8JsonReader reader)
    {
        _line += _buffer.AsSpan(_start, (int)reader.BytesConsumed).Count((byte)'\n');
        (_start, _state) = (_start + (int)reader.BytesConsumed, reader.CurrentState);
    }

    /// <summary>Follows the tokens between records.</summary>
    private bool BeginsRecord(ref Utf8JsonReader reader)
    {
        int depth = reader.CurrentDepth;
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return _list is { } list ? depth == list.Depth + 1 : !_isWrapped;
            case JsonTokenType.StartArray when _list is null:
                _list = (depth, string.Join('.', _names[1..(depth + 1)]));
                return false;
            case JsonTokenType.EndArray when _list?.Depth == depth:
                _list = null;
                return false;
            case JsonTokenType.PropertyName when _list is null:
                _names[depth] = reader.GetString()!;
                return false;
            default:
                return _isWrapped ? false : throw new InvalidDataException("Each record of JSON must be an object, with names");
        }
    }

    private JsonColumns ColumnsOf(string list) =>
        _lists.TryGetValue(list, out var columns) ? columns
        : _lists.Count < MostLists ? _lists[list] = new JsonColumns()
        : throw new InvalidDataException($"The JSON has more than {MostLists} lists. Give the records in one");

    /// <returns>Whether there may be more to read.</returns>
    private bool Refill()
    {
        if (_isOver)
        {
            return false;
        }

        if (_end - _start >= TableLimits.RecordBytes)
        {
            throw _file.Refuse($"A record from line {_line} on is longer than {TableLimits.RecordBytes >> 20} MiB, the limit.");
        }

        var rest = _buffer.AsSpan(_start.._end);
        _buffer = rest.Length < _buffer.Length ? _buffer : new byte[2 * _buffer.Length];
        rest.CopyTo(_buffer);
        int count = _utf8.ReadAtLeast(_buffer.AsSpan(rest.Length), _buffer.Length - rest.Length, throwOnEndOfStream: false);
        (_start, _end) = (0, rest.Length + count);
        _isOver = _end < _buffer.Length;
        return true;
    }

    private SatchelException Refusal(Exception error)
    {
        var sheet = new Sheet(_file.Path, _file.Options, []);
        if (error is JsonException { LineNumber: { } line, BytePositionInLine: { } at })
        {
            string cause = string.Concat(error.Message.Split(". ")[0].Take(120).TakeWhile(letter => !char.IsControl(letter)));
            return sheet.Refuse(line + 1, $"The JSON is faulty or cut short at byte {at + 1} of the line. {cause}.");
        }

        var rest = _buffer.AsSpan(_start.._end);
        long next = _line + rest[..Math.Max(0, rest.IndexOfAnyExcept(", \t\r\n"u8))].Count((byte)'\n');
        return sheet.Refuse(next, $"{(error is InvalidDataException ? error.Message : "The text is not valid Unicode")}.");
    }
}
