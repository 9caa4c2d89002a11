using System.Runtime.CompilerServices;
using System.Text.Json;
using Satchel.Json;
using Satchel.Learning;
using Satchel.Server.Bodies;
using Satchel.Server.Exports;

namespace Satchel.Cli.Live;

/// <summary>Campaigns behind <c>--server</c>.</summary>
internal sealed class ServerCampaigns(ServerConnection server) : ICampaigns
{
    /// <summary>A long prior is summed here as the server would sum it, so that it fits in a request.</summary>
    public Task<StatusBody> ApplyAsync(CampaignSpec spec, CancellationToken cancellation) =>
        server.CallAsync(HttpMethod.Put, PathOf(spec.Name), SpecJson.Text(Prior.Condensed(spec)), ReadStatus, cancellation);

    public Task<Decision> DecideAsync(string name, DecisionRequest request, CancellationToken cancellation) => server.CallAsync(
        HttpMethod.Post,
        $"{PathOf(name)}/decisions",
        JsonText.Of(request, RequestJson.Write),
        DecisionJson.Read,
        cancellation);

    public Task<Receipt> RecordAsync(string name, string id, Outcome outcome, CancellationToken cancellation) => server.CallAsync(
        HttpMethod.Put,
        $"{PathOf(name)}/decisions/{Uri.EscapeDataString(id)}/outcome",
        JsonText.Of(outcome, OutcomeJson.Write),
        ReceiptJson.Read,
        cancellation);

    public Task<StatusBody> AdviseAsync(string name, AdviceRequest advice, CancellationToken cancellation)
    {
        var (method, body) = advice == AdviceRequest.Clear
            ? (HttpMethod.Delete, null)
            : (HttpMethod.Put, JsonText.Of(advice, AdviceRequest.Write));
        return server.CallAsync(method, $"{PathOf(name)}/advice", body, ReadStatus, cancellation);
    }

    public Task<StatusBody> StatusAsync(string name, CancellationToken cancellation) =>
        server.CallAsync(HttpMethod.Get, PathOf(name), body: null, ReadStatus, cancellation);

    public Task<StatusBody[]> ListAsync(CancellationToken cancellation) =>
        server.CallAsync(
            HttpMethod.Get, "v1/campaigns", body: null, list => list.EnumerateArray().Select(ReadStatus).ToArray(), cancellation);

    public async IAsyncEnumerable<string> ExportAsync(
        string name, ExportFormat format, [EnumeratorCancellation] CancellationToken cancellation)
    {
        string path = $"{PathOf(name)}/{(format == ExportFormat.Csv ? "log" : "events")}";
        using var response = await server.SendAsync(HttpMethod.Get, path, body: null, cancellation);
        using var text = new StreamReader(await response.Content.ReadAsStreamAsync(cancellation));
        char[] piece = new char[16 * 1024];
        while (await text.ReadAsync(piece, cancellation) is > 0 and var length)
        {
            yield return new string(piece, 0, length);
        }
    }

    public ValueTask DisposeAsync()
    {
        server.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string PathOf(string name) => $"v1/campaigns/{Uri.EscapeDataString(name)}";

    private static StatusBody ReadStatus(JsonElement json) =>
        json.Deserialize(StatusBodyJson.Default.StatusBody) is { Arms: not null } status ? status : throw new JsonException();
}
