using System.Runtime.CompilerServices;
using Satchel.Cli.Hosting;
using Satchel.Server;
using Satchel.Server.Bodies;
using Satchel.Server.Exports;
using Satchel.Storage;

namespace Satchel.Cli.Live;

/// <summary>Campaigns on <c>--store</c>. Only applying one creates the store, so a mistyped path leaves no file behind.</summary>
internal sealed class StoreCampaigns(string? address, Shell shell) : ICampaigns
{
    private CampaignStore? _store;

    public async Task<StatusBody> ApplyAsync(CampaignSpec spec, CancellationToken cancellation) =>
        await (await OpenAsync(create: true)).ApplyAndShowAsync(spec, cancellation);

    public async Task<Decision> DecideAsync(string name, DecisionRequest request, CancellationToken cancellation) =>
        await (await OpenAsync()).DecideAsync(name, request, cancellation);

    public async Task<Receipt> RecordAsync(string name, string id, Outcome outcome, CancellationToken cancellation) =>
        await (await OpenAsync()).RecordAsync(name, id, outcome, cancellation);

    public async Task<StatusBody> AdviseAsync(string name, AdviceRequest advice, CancellationToken cancellation) =>
        await (await OpenAsync()).AdviseAsync(name, advice, cancellation);

    public async Task<StatusBody> StatusAsync(string name, CancellationToken cancellation) =>
        await (await OpenAsync()).ShowAsync(name, cancellation);

    public async Task<StatusBody[]> ListAsync(CancellationToken cancellation)
    {
        try
        {
            return await (await OpenAsync()).ShowAllAsync(cancellation);
        }
        catch (SatchelException noStore) when (noStore is { Refusal: Refusal.NotFound, Field: "store" })
        {
            shell.Note(noStore.Message);
            return [];
        }
    }

    public async IAsyncEnumerable<string> ExportAsync(
        string name, ExportFormat format, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var store = await OpenAsync();
        var pieces = format == ExportFormat.Csv
            ? Export.LogAsync(store, name, cancellation)
            : Export.EventsAsync(store, name, after: 0, limit: long.MaxValue, cancellation);
        await foreach (string piece in pieces)
        {
            yield return piece;
        }
    }

    public ValueTask DisposeAsync() => _store?.DisposeAsync() ?? ValueTask.CompletedTask;

    private async Task<CampaignStore> OpenAsync(bool create = false) =>
        _store ??= await StoreFlag.OpenAsync(address, shell, create);
}
