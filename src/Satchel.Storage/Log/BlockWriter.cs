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
    private long _latest;

    public BlockWriter(Position end)
    {
        _end = end;
        _json = new Utf8JsonWriter(_lines, new JsonWriterOptions { SkipValidation = true });
    }

    public void Add(CampaignEvent happened)
    {
        happened.WriteTo(_json);
        _json.Flush();
        _json.Reset();
        _lines.Write("\n"u8);
        _latest = happened.Sequence;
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
        var block = new Block(_end, new Position(_latest, Checksum.Of(_end, _lines.WrittenSpan)), _lines.WrittenSpan.ToArray());
        _blocks.Add(block);
        _end = block.End;
        _lines.ResetWrittenCount();
    }
}
