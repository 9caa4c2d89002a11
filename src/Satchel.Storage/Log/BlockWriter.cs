using System.Buffers;
using System.Text.Json;

namespace Satchel.Storage.Log;

/// <summary>Packs the events of one commit into blocks.</summary>
internal sealed class BlockWriter
{
    // With many campaigns most commits are one event, which is far smaller than a buffer.
    [ThreadStatic]
    private static (ArrayBufferWriter<byte>, Utf8JsonWriter)? _spare;

    private readonly ArrayBufferWriter<byte> _lines;
    private readonly Utf8JsonWriter _json;
    private readonly List<Block> _blocks = [];
    private Position _end;

    public BlockWriter(Position end)
    {
        (_end, Latest) = (end, end.Sequence);
        ((_lines, _json), _spare) = (_spare ?? NewBuffer(), null);
    }

    /// <summary>The number of the last event so far.</summary>
    public long Latest { get; private set; }

    public void Add(CampaignEvent happened)
    {
        if (happened.Sequence != ++Latest)
        {
            throw new InvalidOperationException($"Event {happened.Sequence} would leave a gap in the log.");
        }

        happened.WriteTo(_json);
        _json.Flush();
        _json.Reset();
        _lines.Write("\n"u8);
        if (_lines.WrittenCount >= Block.FullSize)
        {
            EndBlock();
        }
    }

    /// <summary>Gives up the buffer, so nothing may be added afterwards.</summary>
    public IReadOnlyList<Block> Finish()
    {
        if (_lines.WrittenCount > 0)
        {
            EndBlock();
        }

        _spare = _lines.Capacity <= 4 * Block.FullSize ? (_lines, _json) : _spare;
        return _blocks;
    }

    private static (ArrayBufferWriter<byte>, Utf8JsonWriter) NewBuffer()
    {
        var lines = new ArrayBufferWriter<byte>();
        return (lines, new Utf8JsonWriter(lines, new JsonWriterOptions { SkipValidation = true }));
    }

    private void EndBlock()
    {
        var block = new Block(_end, new Position(Latest, Checksum.Of(_end, _lines.WrittenSpan)), _lines.WrittenSpan.ToArray());
        _blocks.Add(block);
        _end = block.End;
        _lines.ResetWrittenCount();
    }
}
