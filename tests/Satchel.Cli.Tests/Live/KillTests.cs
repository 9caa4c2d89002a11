using System.Net.Http.Json;
using System.Text.Json;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Live;

/// <summary>Kills the real server again and again while clients race for one budget and the command line writes beside it.</summary>
public sealed class KillTests : IDisposable
{
    private const int Seed = 5, Kills = 20, Clients = 32;

    /// <summary>The budget grows by this much with each server, which is little enough that the clients use it up every time.</summary>
    private const int StockForEach = 20;

    private readonly Sandbox _sandbox = new();
    private readonly Audit _audit = new("stock");
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private volatile string? _url;
    private volatile bool _done;
    private int _retries, _refusedBudget, _fromCommandLine;

    public void Dispose()
    {
        _http.Dispose();
        _sandbox.Dispose();
    }

    [Fact(Timeout = 900_000)]
    public async Task Every_acknowledged_outcome_counts_once_and_the_budget_is_not_passed()
    {
        var random = new Random(Seed);
        await GrantAsync(servers: 1);
        var callers = Task.WhenAll(Enumerable.Range(0, Clients).Select(RunClientAsync).Append(RunCommandLineAsync()));
        for (int server = 1; server <= Kills + 1; server++)
        {
            using var process = await ServeProcess.StartAsync(_sandbox);
            _url = $"{process.Url}/v1/campaigns/shop";
            await GrantAsync(server);
            for (int enough = _audit.Decisions + random.Next(20, 150); _audit.Decisions < enough && !_done;)
            {
                await Task.Delay(2, TestContext.Current.CancellationToken);
            }

            if (_done |= server > Kills)
            {
                await callers;
            }

            _url = null;
        }

        var books = _audit.Check((await _sandbox.RunLinesAsync("export shop --format jsonl")).Out.Split('\n')[..^1]);
        var status = (await _sandbox.RunLinesAsync("status shop --json")).Json;
        decimal Stock(string field) => status.GetProperty("budgets").GetProperty("stock").GetProperty(field).GetDecimal();
        Assert.Equal((books.Used, 0, books.Reward), (Stock("used"), Stock("held"), status.GetProperty("reward").GetDecimal()));
        Assert.Equal((_audit.Decisions, _audit.Outcomes), (books.Decisions, books.Outcomes));
        Assert.InRange(books.Used, books.Budget / 2, books.Budget);
        Assert.True(_retries >= Kills && _refusedBudget > 0 && _fromCommandLine > 0, "The run put nothing to the test.");
    }

    private async Task GrantAsync(int servers)
    {
        // UCB1 ignores budgets, so nothing but the ledger holds it back.
        _sandbox.WriteShop("per-request", stock: servers * StockForEach, more: "policy: ucb1");
        await _sandbox.RunLinesAsync("apply shop.yaml");
    }

    private Task RunClientAsync(int client) => RunCallerAsync(
        client,
        id => CallAsync(HttpMethod.Post, "decisions", new { id }),
        report => CallAsync(HttpMethod.Put, $"decisions/{report.Id}/outcome", new { report.Reward, Used = new { Stock = report.Used } }));

    private Task RunCommandLineAsync() => RunCallerAsync(
        Clients,
        async id =>
        {
            _fromCommandLine++;
            return (await _sandbox.RunProcessAsync("decide", "shop", "--id", id, "--json")).Json;
        },
        async report => (await _sandbox.RunProcessAsync(
            FormattableString.Invariant($"record shop --decision {report.Id} --reward {report.Reward} --used stock={report.Used} --json").Split(' '))).Json);

    private async Task RunCallerAsync(int caller, Func<string, Task<JsonElement>> decide, Func<Audit.Report, Task<JsonElement>> record)
    {
        var random = new Random((Seed * 1000) + caller);
        try
        {
            for (int request = 0; !_done; request++)
            {
                string id = $"{caller}-{request}";
                if (Note(id, await decide(id)) is > 0 and var allowance)
                {
                    decimal used = allowance * random.Next(0, 11) / 10;
                    var report = new Audit.Report(id, Reward: 10 * used, used);
                    _audit.Sending(report);
                    _audit.Acknowledged(report, (await record(report)).GetProperty("applied").GetBoolean());
                }
            }
        }
        finally
        {
            // A caller that fails ends the run, and its failure is the test's.
            _done = true;
        }
    }

    /// <summary>Tells the audit of a decision, and returns its allowance.</summary>
    private decimal Note(string id, JsonElement decision)
    {
        decimal allowance = decision.GetProperty("allowance").TryGetProperty("stock", out var stock) ? stock.GetDecimal() : 0;
        _audit.Decided(id, decision.GetProperty("arm").GetString()!, allowance);
        Interlocked.Add(ref _refusedBudget, decision.TryGetProperty("reason", out var reason) && reason.ValueEquals("no-budget") ? 1 : 0);
        return allowance;
    }

    /// <summary>Repeats a request until some server answers it.</summary>
    private async Task<JsonElement> CallAsync(HttpMethod method, string route, object body)
    {
        for (; ; await Task.Delay(20, TestContext.Current.CancellationToken))
        {
            try
            {
                if (_url is { } url)
                {
                    using var response = await _http.SendAsync(new(method, $"{url}/{route}") { Content = JsonContent.Create(body) });
                    string text = await response.Content.ReadAsStringAsync();
                    Assert.True((int)response.StatusCode is 200 or 503, text);
                    response.EnsureSuccessStatusCode();
                    return JsonElement.Parse(text);
                }
            }
            catch (Exception failure) when (failure is HttpRequestException or System.Net.Sockets.SocketException)
            {
                Interlocked.Increment(ref _retries);
            }
        }
    }
}
