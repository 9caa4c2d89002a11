using System.Buffers;
using System.Text.Json;

namespace Satchel.Storage.Log;

/// <summary>Packs the events of one commit into blocks.</summary>
internal sealed class BlockWriter : IDisposable
{
    private readonly ArrayBufferWriter<byte> _lines = new(4096);
    private readonly List<Block> _blocks = [];
    private readonly Utf8JsonWriter _json;
    private Position _end;

    public BlockWriter(Position end)
    {
        (_end, Latest) = (end, end.Sequence);
        _json = new Utf8JsonWriter(_lines, new JsonWriterOptions { SkipValidation = true });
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

    public IReadOnlyList<Block> Finish()
    {
        if (_lines.WrittenCount > 0)
        {
            EndBlock();
        }

        return _blocks;
    }

    public void Dispose() => _json.Dispose();

    private void EndBlock()
    {
        var block = new Block(_end, new Position(Latest, Checksum.Of(_end, _lines.WrittenSpan)), _lines.WrittenSpan.ToArray());
        _blocks.Add(block);
        _end = block.End;
        _lines.ResetWrittenCount();
    }
}
