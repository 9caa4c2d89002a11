namespace Satchel.Storage;

// The commands that take a list, and answer each item in its place.
public sealed partial class CampaignStore
{
    /// <summary>A long list takes turns with the campaign's other commands, so that it does not hold them up.</summary>
    private const int MostInTurn = 500;

    /// <inheritdoc/>
    public Task<IReadOnlyList<DecideResult>> DecideManyAsync(
        string name, IReadOnlyList<DecisionRequest> requests, CancellationToken cancellation = default) => RunEachAsync(
        name,
        requests,
        request => request.Id ?? "",
        (campaign, now, request) => new DecideResult(campaign.Decide(now, request)),
        (_, refused) => new DecideResult(null, refused),
        cancellation);

    /// <inheritdoc/>
    public Task<IReadOnlyList<RecordResult>> RecordManyAsync(
        string name, IReadOnlyList<RecordRequest> requests, CancellationToken cancellation = default) => RunEachAsync(
        name,
        requests,
        request => request.Id,
        (campaign, now, request) => new RecordResult(request.Id, campaign.Record(now, request.Id, request.Outcome)),
        RecordResult.Refused,
        cancellation);

    /// <inheritdoc/>
    public Task<IReadOnlyList<RecordResult>> RecordPartsAsync(
        string name, IReadOnlyList<PartRequest> requests, CancellationToken cancellation = default) => RunEachAsync(
        name,
        requests,
        request => request.Id,
        (campaign, now, request) => new RecordResult(request.Id, campaign.RecordPart(now, request)),
        RecordResult.Refused,
        cancellation);

    private async Task<IReadOnlyList<TResult>> RunEachAsync<TRequest, TResult>(
        string name,
        IReadOnlyList<TRequest> requests,
        Func<TRequest, string> idOf,
        Func<Campaign, DateTimeOffset, TRequest, TResult> run,
        Func<string, SatchelException, TResult> refuse,
        CancellationToken cancellation)
        where TRequest : class
    {
        var results = new List<TResult>(Check.NoNulls(requests, nameof(requests)).Count);

        // Even an empty turn finds out whether the campaign exists.
        foreach (var turn in requests.Chunk(MostInTurn).DefaultIfEmpty([]))
        {
            results.AddRange(await RunAsync(
                name,
                (campaign, now) => Array.ConvertAll(turn, request => Answer(campaign, now, request)),
                [.. turn.Select(idOf)],
                cancellation));
        }

        return results;

        TResult Answer(Campaign campaign, DateTimeOffset now, TRequest request)
        {
            try
            {
                return run(campaign, now, request);
            }
            catch (SatchelException refused)
            {
                return refuse(idOf(request), refused);
            }
        }
    }
}
