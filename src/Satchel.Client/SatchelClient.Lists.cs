using System.Text.Json;
using Satchel.Json;

namespace Satchel.Client;

// The calls that take a list. A long one goes in several requests, each with a deadline of its own.
public sealed partial class SatchelClient
{
    // Well within what a server takes in one request. A decision's features can make it long.
    private const int OutcomesInRequest = 1000, DecisionsInRequest = 200;

    /// <inheritdoc/>
    /// <remarks>A request with no id is given one, so that a retry gets the first answers and holds no more budget.</remarks>
    public async Task<IReadOnlyList<DecideResult>> DecideManyAsync(
        string name, IReadOnlyList<DecisionRequest> requests, CancellationToken cancellation = default)
    {
        Check.NoNulls(requests, nameof(requests));
        if (_options.Retries == 0 || _takesNoId.ContainsKey(Check.Given(name)))
        {
            var answers = await SendAsync(requests);
            NoteWayOfDeciding(name, answers is [var first, ..] ? first.Decision : null);
            return answers;
        }

        var results = await SendAsync(requests.Select(WithId));
        if (requests.Zip(results).Any(each => each is ({ Id: null }, { Error: { Refusal: Refusal.Invalid, Field: "id" } })))
        {
            // The campaign decides by periods, which are their own ids and so are safe to ask for again.
            _takesNoId[name] = true;
            return await SendAsync(requests);
        }

        return results;

        Task<IReadOnlyList<DecideResult>> SendAsync(IEnumerable<DecisionRequest> sent) => SendListAsync(
            new(HttpMethod.Post, Routes.Decisions(name)),
            sent.Chunk(DecisionsInRequest),
            RequestJson.Write,
            DecisionStatusJson.ReadResult,
            cancellation);
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<RecordResult>> RecordManyAsync(
        string name, IReadOnlyList<RecordRequest> requests, CancellationToken cancellation = default) => await SendListAsync(
        new(HttpMethod.Post, Routes.Outcomes(name)),
        Check.NoNulls(requests, nameof(requests)).Chunk(OutcomesInRequest),
        RecordJson.Write,
        RecordJson.ReadResult,
        cancellation);

    /// <inheritdoc/>
    public async Task<IReadOnlyList<RecordResult>> RecordPartsAsync(
        string name, IReadOnlyList<PartRequest> requests, CancellationToken cancellation = default) => await SendListAsync(
        new(HttpMethod.Patch, Routes.Outcomes(name)),
        Check.NoNulls(requests, nameof(requests)).Chunk(OutcomesInRequest),
        PartJson.Write,
        RecordJson.ReadResult,
        cancellation);

    private async Task<IReadOnlyList<TResult>> SendListAsync<TRequest, TResult>(
        Call call,
        IEnumerable<TRequest[]> chunks,
        Action<Utf8JsonWriter, TRequest> write,
        Func<JsonElement, TResult> read,
        CancellationToken cancellation)
    {
        var results = new List<TResult>();
        foreach (var chunk in chunks.DefaultIfEmpty([]))
        {
            string body = JsonText.Of(chunk, JsonText.ListOf(write));
            results.AddRange(await _server.CallAsync(call with { Body = body }, ListOf(read), cancellation));
        }

        return results;
    }
}
