using System.Text.Json;
using Satchel.Json;
using Satchel.Numerics;

namespace Satchel.Baseline;

internal readonly record struct SampledRequest(int Period, FeatureValues Features);

/// <summary>An even sample of all the requests that it is shown (Vitter's reservoir).</summary>
internal sealed class RequestSample
{
    private const int Size = 1024;

    private readonly List<SampledRequest> _kept = [];
    private long _seen;

    public IReadOnlyList<SampledRequest> Kept => _kept;

    public void Note(SampledRequest request)
    {
        if (_seen++ < Size)
        {
            _kept.Add(request);
        }
        else if (new SeededRandom(_seen).NextInt64(_seen) is < Size and var place)
        {
            _kept[(int)place] = request;
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_seen);
        _kept.ForEach(request => writer.Write(JsonText.Of(request, Write)));
    }

    public void Restore(BinaryReader reader)
    {
        _seen = reader.ReadInt64();
        while (_kept.Count < Math.Min(_seen, Size))
        {
            _kept.Add(JsonText.Parse(reader.ReadString(), Read));
        }
    }

    private static SampledRequest Read(JsonElement json) => new(json.GetProperty("period").GetInt32(), json.Features());

    private static void Write(Utf8JsonWriter json, SampledRequest request)
    {
        json.WriteStartObject();
        json.WriteNumber("period", request.Period);
        json.WriteFeatures(request.Features);
        json.WriteEndObject();
    }
}
