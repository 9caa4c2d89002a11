using Satchel.Json;
using Satchel.Numerics;

namespace Satchel.Baseline;

/// <summary>An even sample of all the requests that it is shown (Vitter's reservoir).</summary>
internal sealed class RequestSample
{
    private const int Size = 1024;

    private readonly List<FeatureValues> _kept = [];

    public IReadOnlyList<FeatureValues> Kept => _kept;

    public long Seen { get; private set; }

    public void Note(FeatureValues request)
    {
        if (Seen++ < Size)
        {
            _kept.Add(request);
        }
        else if (new SeededRandom(Seen).NextInt64(Seen) is < Size and var place)
        {
            _kept[(int)place] = request;
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Seen);
        _kept.ForEach(request => writer.Write(JsonText.Of(request, Write)));

        static void Write(System.Text.Json.Utf8JsonWriter json, FeatureValues request)
        {
            json.WriteStartObject();
            json.WriteFeatures(request);
            json.WriteEndObject();
        }
    }

    public void Restore(BinaryReader reader)
    {
        Seen = reader.ReadInt64();
        while (_kept.Count < Math.Min(Seen, Size))
        {
            _kept.Add(JsonText.Parse(reader.ReadString(), FeatureJson.Features));
        }
    }
}
