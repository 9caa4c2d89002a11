using System.Collections.Concurrent;
using System.Text.Json;
using Satchel.Json;
using Satchel.Learning;

namespace Satchel.Client;

/// <summary>
/// Live campaigns behind <c>satchel serve</c>. It keeps its connections, so make one for each server and share it. A call that is
/// safe to repeat is retried until its deadline, and a server that stays away is a <see cref="StoreException"/>.
/// </summary>
public sealed partial class SatchelClient : ICampaigns, IDisposable
{
    private readonly Connection _server;
    private readonly ClientOptions _options;

    /// <summary>The campaigns that decide by periods, which they do until they are deleted.</summary>
    private readonly ConcurrentDictionary<string, bool> _takesNoId = [];

    /// <summary>Creates a client. It connects when it is first used.</summary>
    /// <param name="url">The server's address, such as <c>http://127.0.0.1:8080</c>.</param>
    /// <param name="options">The key, the deadline and the retries.</param>
    /// <exception cref="SatchelException">The address is no URL, or the key does not fit in a header.</exception>
    public SatchelClient(string url, ClientOptions? options = null)
    {
        _options = options ?? new();
        _server = new Connection(url, _options);
    }

    /// <inheritdoc/>
    public async Task<CampaignStatus> ApplyAsync(CampaignSpec spec, CancellationToken cancellation = default)
    {
        // A long prior is summed here as the server would sum it, so that it fits in a request.
        string body = JsonText.Of(Prior.Condensed(Check.Given(spec)), SpecJson.Write);
        return await ShowAsync(new(HttpMethod.Put, Routes.Campaign(spec.Name), body), cancellation);
    }

    /// <inheritdoc/>
    public async Task<CampaignStatus> AmendAsync(string name, AmendRequest request, CancellationToken cancellation = default)
    {
        string body = JsonText.Of(Check.Given(request), AmendJson.Write);
        return await ShowAsync(new(HttpMethod.Patch, Routes.Campaign(name), body), cancellation);
    }

    /// <inheritdoc/>
    /// <remarks>A request with no id is given one, so that a retry gets the first answer and holds no more budget.</remarks>
    public async Task<Decision> DecideAsync(
        string name, DecisionRequest? request = null, CancellationToken cancellation = default)
    {
        request ??= new();
        if (request.Id is not null || _options.Retries == 0 || _takesNoId.ContainsKey(Check.Given(name)))
        {
            var decision = await SendAsync(request);
            NoteWayOfDeciding(name, decision);
            return decision;
        }

        try
        {
            return await SendAsync(WithId(request));
        }
        catch (SatchelException refused) when (refused is { Refusal: Refusal.Invalid, Field: "id" })
        {
            // A period is its own id. Asking how the campaign decides would need the admin key.
            _takesNoId[name] = true;
            return await SendAsync(request);
        }

        Task<Decision> SendAsync(DecisionRequest sent) => _server.CallAsync(
            new(HttpMethod.Post, Routes.Decisions(name), JsonText.Of(sent, RequestJson.Write)) { IsQuick = true },
            DecisionJson.Read,
            cancellation);
    }

    /// <inheritdoc/>
    /// <remarks>If the first answer is lost, the retry is a repeat, and its receipt says that it was not applied.</remarks>
    public async Task<Receipt> RecordAsync(string name, RecordRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        var call = new Call(HttpMethod.Put, Routes.Outcome(name, request.Id), JsonText.Of(request.Outcome, OutcomeJson.Write));
        return await _server.CallAsync(call with { IsQuick = true }, ReceiptJson.Read, cancellation);
    }

    /// <inheritdoc/>
    /// <inheritdoc cref="RecordAsync" path="/remarks"/>
    public async Task<Receipt> RecordPartAsync(string name, PartRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        var call = new Call(HttpMethod.Patch, Routes.Outcome(name, request.Id), JsonText.Of(request, PartJson.Write));
        return await _server.CallAsync(call with { IsQuick = true }, ReceiptJson.Read, cancellation);
    }

    /// <inheritdoc/>
    public async Task<DecisionStatus> GetDecisionAsync(string name, string id, CancellationToken cancellation = default) =>
        await _server.CallAsync(
            new(HttpMethod.Get, Routes.Decision(name, Check.Given(id))) { IsQuick = true },
            DecisionStatusJson.Read,
            cancellation);

    /// <inheritdoc/>
    public async Task<CampaignStatus> AdviseAsync(string name, AdviceRequest request, CancellationToken cancellation = default)
    {
        // What remains is counted from the demand seen when the advice arrives, so a repeat would mean something else.
        var call = new Call(HttpMethod.Put, Routes.Advice(name), JsonText.Of(Check.Given(request), AdviceJson.Write));
        return await ShowAsync(call with { IsRepeatable = request.Remaining is null }, cancellation);
    }

    /// <inheritdoc/>
    public async Task<CampaignStatus> ClearAdviceAsync(string name, CancellationToken cancellation = default) =>
        await ShowAsync(new(HttpMethod.Delete, Routes.Advice(name)), cancellation);

    /// <inheritdoc/>
    /// <remarks>It is retried only if the server cannot have run it, since a repeat would forget what came in between.</remarks>
    public async Task<CampaignStatus> ForgetAsync(string name, ForgetRequest request, CancellationToken cancellation = default)
    {
        var call = new Call(HttpMethod.Delete, Routes.Evidence(name, Check.Given(request).Arm)) { IsRepeatable = false };
        return await ShowAsync(call, cancellation);
    }

    /// <inheritdoc/>
    public async Task<CampaignStatus> RewindAsync(string name, CancellationToken cancellation = default) =>
        await ShowAsync(new(HttpMethod.Post, $"{Routes.Campaign(name)}/rewind", ""), cancellation);

    /// <inheritdoc/>
    /// <remarks>It is retried only if the server cannot have run it, since a repeat could delete a new campaign.</remarks>
    public async Task DeleteAsync(string name, CancellationToken cancellation = default)
    {
        await _server.CallAsync(new(HttpMethod.Delete, Routes.Campaign(name)) { IsRepeatable = false }, cancellation);
        _takesNoId.TryRemove(name, out _);
    }

    /// <inheritdoc/>
    public async Task<CampaignStatus> StatusAsync(string name, CancellationToken cancellation = default) =>
        await ShowAsync(new(HttpMethod.Get, Routes.Campaign(name)), cancellation);

    /// <inheritdoc/>
    public async Task<CampaignSpec> TermsAsync(string name, CancellationToken cancellation = default) =>
        await _server.CallAsync(new(HttpMethod.Get, $"{Routes.Campaign(name)}/terms"), SpecJson.Read, cancellation);

    /// <inheritdoc/>
    public async Task<IReadOnlyList<CampaignStatus>> ListAsync(CancellationToken cancellation = default) =>
        await _server.CallAsync(new(HttpMethod.Get, Routes.Campaigns), ListOf(StatusJson.Read), cancellation);

    /// <inheritdoc/>
    public async Task ExportAsync(
        string name, ExportRequest request, TextWriter output, CancellationToken cancellation = default) =>
        await _server.DownloadAsync(Routes.Export(name, Check.Given(request).Checked()), Check.Given(output), cancellation);

    /// <inheritdoc/>
    /// <remarks>It asks once, since a probe wants the state of this moment.</remarks>
    public async Task CheckHealthAsync(CancellationToken cancellation = default)
    {
        try
        {
            await AskAsync("v1/health");
        }
        catch (SatchelException earlierRelease) when (earlierRelease.Refusal == Refusal.NotFound)
        {
            await AskAsync("healthz");
        }

        Task AskAsync(string path) => _server.CallAsync(
            new(HttpMethod.Get, path) { IsQuick = true, IsRetried = false }, answer => answer.Text("status"), cancellation);
    }

    /// <summary>Closes the connections.</summary>
    public void Dispose() => _server.Dispose();

    private static Func<JsonElement, T[]> ListOf<T>(Func<JsonElement, T> read) => list => [.. list.EnumerateArray().Select(read)];

    /// <summary>These ids rise with time, which keeps the store's index cheap.</summary>
    private DecisionRequest WithId(DecisionRequest request) =>
        request.Id is null ? request with { Id = $"{Guid.CreateVersion7(_options.Clock.GetUtcNow()):N}" } : request;

    /// <summary>A generated id shows that the campaign was made again, and now decides per request.</summary>
    private void NoteWayOfDeciding(string name, Decision? decision)
    {
        if (decision?.Id.StartsWith(Decider.GeneratedPrefix, StringComparison.Ordinal) == true)
        {
            _takesNoId.TryRemove(name, out _);
        }
    }

    private Task<CampaignStatus> ShowAsync(Call call, CancellationToken cancellation) =>
        _server.CallAsync(call, StatusJson.Read, cancellation);
}
