using Satchel.Storage.Exports;
using Satchel.Storage.Log;
using Satchel.Storage.Writing;

namespace Satchel.Storage;

/// <summary>
/// Durable campaigns, in a SQLite file or in PostgreSQL. A command is answered only once its events are committed, and any number
/// of threads and processes may share a store. Make one for each store and share it, so that commands share their commits.
/// </summary>
/// <remarks>A cancelled command is dropped if it has not yet run.</remarks>
public sealed partial class CampaignStore : ICampaigns, IAsyncDisposable, IDisposable
{
    private static readonly DecisionRequest PlainRequest = new();

    /// <summary>Names a store, and opens it when it is first used. If that fails, the next command tries again.</summary>
    /// <param name="address">A SQLite file's path, or a <c>postgres://</c> URL.</param>
    /// <param name="options">By default, a store that does not exist is created.</param>
    public CampaignStore(string address, StoreOptions? options = null)
        : this(new DeferredLog(address, options ??= new()), options)
    {
    }

    /// <summary>Opens a store now, so that a wrong address shows at once.</summary>
    /// <inheritdoc cref="CampaignStore(string, StoreOptions?)" path="/param"/>
    public static async Task<CampaignStore> OpenAsync(string address, StoreOptions? options = null) =>
        new(await StoreAddress.OpenAsync(address, options ??= new()), options);

    /// <inheritdoc/>
    public Task<CampaignStatus> ApplyAsync(CampaignSpec spec, CancellationToken cancellation = default) =>
        Send(Check.Given(spec).Name, Access.Create, [], (cached, now) => cached.Apply(spec, now), cancellation);

    /// <inheritdoc/>
    public Task<CampaignStatus> AmendAsync(string name, AmendRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return Send(name, Access.Write, [], (held, now) => held.Apply(request.AppliedTo(held.Campaign.Spec), now), cancellation);
    }

    /// <inheritdoc/>
    public Task<Decision> DecideAsync(string name, DecisionRequest? request = null, CancellationToken cancellation = default) =>
        Send(
            name,
            Access.Write,
            request?.Id is { } id ? [id] : [],
            (cached, now) => cached.Campaign.Decide(now, request ?? PlainRequest),
            cancellation);

    /// <inheritdoc/>
    public Task<Receipt> RecordAsync(string name, RecordRequest request, CancellationToken cancellation = default) => Send(
        name,
        Access.Write,
        [Check.Given(request).Id],
        (cached, now) => cached.Campaign.Record(now, request.Id, request.Outcome),
        cancellation);

    /// <inheritdoc/>
    public Task<Receipt> RecordPartAsync(string name, PartRequest request, CancellationToken cancellation = default) =>
        RunAsync(name, (campaign, now) => campaign.RecordPart(now, request), [Check.Given(request).Id], cancellation);

    /// <inheritdoc/>
    public Task<DecisionStatus> GetDecisionAsync(string name, string id, CancellationToken cancellation = default) =>
        Send(name, Access.Read, [Check.Given(id)], (cached, now) => cached.Campaign.GetDecision(now, id), cancellation);

    /// <inheritdoc/>
    public Task<CampaignStatus> AdviseAsync(string name, AdviceRequest request, CancellationToken cancellation = default) =>
        ChangeAsync(name, Check.Given(request).GiveTo, cancellation);

    /// <inheritdoc/>
    public Task<CampaignStatus> ClearAdviceAsync(string name, CancellationToken cancellation = default) =>
        ChangeAsync(name, (campaign, now) => campaign.Advise(now, total: null), cancellation);

    /// <inheritdoc/>
    public Task<CampaignStatus> ForgetAsync(string name, ForgetRequest request, CancellationToken cancellation = default)
    {
        string arm = Check.Given(request).Arm;
        return ChangeAsync(name, (campaign, now) => campaign.Forget(now, arm), cancellation);
    }

    /// <inheritdoc/>
    public Task<CampaignStatus> RewindAsync(string name, CancellationToken cancellation = default) =>
        ChangeAsync(name, (campaign, now) => campaign.Rewind(now), cancellation);

    /// <inheritdoc/>
    public Task<CampaignStatus> StatusAsync(string name, CancellationToken cancellation = default) =>
        ReadAsync(name, (cached, now) => cached.Campaign.Status(now), cancellation);

    /// <inheritdoc/>
    public Task<CampaignSpec> TermsAsync(string name, CancellationToken cancellation = default) =>
        ReadAsync(name, (cached, _) => cached.Campaign.Spec, cancellation);

    /// <inheritdoc/>
    public Task ExportAsync(string name, ExportRequest request, TextWriter output, CancellationToken cancellation = default) =>
        new Export(this, name, Check.Given(output)).WriteAsync(Check.Given(request), cancellation);

    /// <summary>Answers the commands that are waiting, then closes the store.</summary>
    public ValueTask DisposeAsync() => new(_closing.Value);

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => _closing.Value.GetAwaiter().GetResult();

    private Task<CampaignStatus> ChangeAsync(
        string name, Action<Campaign, DateTimeOffset> change, CancellationToken cancellation) => RunAsync(
        name,
        (campaign, now) =>
        {
            change(campaign, now);
            return campaign.Status(now);
        },
        cancellation: cancellation);
}
