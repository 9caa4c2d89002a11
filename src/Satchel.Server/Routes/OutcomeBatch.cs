using Satchel.Json;

namespace Satchel.Server.Routes;

/// <summary>A body's list of outcomes. One that cannot be read is refused in its place, and does not stop the others.</summary>
internal sealed class OutcomeBatch
{
    private readonly List<RecordRequest> _readable = [];
    private readonly List<(int Place, RecordResult Result)> _unreadable = [];

    public OutcomeBatch(Field body)
    {
        foreach (var (place, item) in body.List(ServerLimits.BatchOutcomes).Index())
        {
            try
            {
                _readable.Add(RecordJson.Read(item.Alone()));
            }
            catch (SatchelException refused)
            {
                _unreadable.Add((place, RecordResult.Refused(item.Peek("id"), refused)));
            }
        }
    }

    public async Task<List<RecordResult>> RecordAsync(ICampaigns campaigns, string name)
    {
        List<RecordResult> results = [.. await campaigns.RecordManyAsync(name, _readable, CancellationToken.None)];
        _unreadable.ForEach(each => results.Insert(each.Place, each.Result));
        return results;
    }
}
