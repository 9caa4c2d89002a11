using Satchel.Server.Bodies;
using Satchel.Server.Exports;

namespace Satchel.Cli.Live;

/// <summary>Live campaigns, on a store or behind a server. Both give the same answers and the same refusals.</summary>
internal interface ICampaigns : IAsyncDisposable
{
    Task<StatusBody> ApplyAsync(CampaignSpec spec, CancellationToken cancellation);

    Task<Decision> DecideAsync(string name, DecisionRequest request, CancellationToken cancellation);

    Task<Receipt> RecordAsync(string name, string id, Outcome outcome, CancellationToken cancellation);

    Task<StatusBody> AdviseAsync(string name, AdviceRequest advice, CancellationToken cancellation);

    Task<StatusBody> StatusAsync(string name, CancellationToken cancellation);

    Task<StatusBody[]> ListAsync(CancellationToken cancellation);

    /// <summary>The export's text, piece by piece.</summary>
    IAsyncEnumerable<string> ExportAsync(string name, ExportFormat format, CancellationToken cancellation);
}
