using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Live;

/// <summary>Callers that race for some campaigns' budgets, repeat each request until it is answered, and tell audits.</summary>
internal sealed class Race(Sandbox sandbox, int seed, int campaigns = 1) : IDisposable
{
    private const int Clients = 32;
    private const string Cap = "{ amount: 1.5, every: 1 }";

    private readonly (string Name, Audit Audit)[] _campaigns =
        [.. Enumerable.Range(0, campaigns).Select(number => (number == 0 ? "shop" : $"shop-{number}", new Audit("stock")))];

    private readonly List<Task> _callers = [];
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(3) };
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(15));
    private volatile string[] _servers = [];
    private volatile bool _done, _migrated, _sawParts;
    private volatile int _period = 1;
    private int _stock, _uncapped, _retries, _unavailable, _refusedBudget;

    /// <summary>The servers' addresses. Each attempt goes to any one of them.</summary>
    public string[] Servers { set => _servers = value; }

    public int Decisions => _campaigns.Sum(campaign => campaign.Audit.Decisions);

    public int Retries => _retries;

    /// <summary>The answers that were 503.</summary>
    public int Unavailable => _unavailable;

    /// <summary>The answers that were <c>no-budget</c>.</summary>
    public int RefusedBudget => _refusedBudget;

    /// <summary>
    /// Creates the campaigns, or raises their budgets, by about this much in all. In format 2, it also begins a new period, which
    /// has a cap of its own.
    /// </summary>
    public async Task GrantAsync(int stock)
    {
        _period = Math.Min(10, _period + (_migrated ? 1 : 0));
        _stock += (stock + campaigns - 1) / campaigns;
        _uncapped = _migrated ? _uncapped : _stock;
        foreach (var (name, _) in _campaigns)
        {
            // UCB1 ignores budgets, so nothing but the ledger holds it back.
            sandbox.WriteShop("per-request", _stock, more: "policy: ucb1", name);
            if (_migrated)
            {
                string text = File.ReadAllText(sandbox.PathOf(Shop.File));
                sandbox.Write(Shop.File, text.Replace($"{{ stock: {_stock} }}", $"{{ stock: [{_stock}, {Cap}] }}"));
            }

            await sandbox.RunLinesAsync("apply shop.yaml");
        }
    }

    public void StartClients()
    {
        for (int client = 0; client < Clients; client++)
        {
            var (route, usesParts) = (new Random(seed - client), client % 2 == 0);
            StartCaller(
                (name, id) => CallAsync(route, HttpMethod.Post, $"{name}/decisions", new { id, period = _period }),
                (name, report) => usesParts && _migrated ? SendPartsAsync(route, name, report) : CallAsync(
                    route,
                    HttpMethod.Put,
                    $"{name}/decisions/{report.Id}/outcome",
                    new { report.Reward, Used = new { Stock = report.Used } }));
        }
    }

    /// <summary>Has every campaign forget an arm at once, which raises the store to format 2. It does not wait.</summary>
    public void StartMigration()
    {
        _migrated = true;
        _callers.AddRange(_campaigns.Select(
            (campaign, number) => CallAsync(new(number), HttpMethod.Delete, $"{campaign.Name}/arms/low/evidence")));
    }

    public void StartCaller(
        Func<string, string, Task<JsonElement>> decide, Func<string, Audit.Report, Task<JsonElement>> record) =>
        _callers.Add(RunCallerAsync(_callers.Count, decide, record));

    /// <summary>Waits for something that the callers bring about. If one of them fails, its failure is the test's.</summary>
    public async Task UntilAsync(Func<bool> condition)
    {
        while (!condition())
        {
            await (_callers.Find(caller => caller.IsFaulted) ?? Task.Delay(2, _patience.Token));
        }
    }

    public Task DecideAsync(int decisions)
    {
        int enough = Decisions + decisions;
        return UntilAsync(() => Decisions >= enough);
    }

    /// <summary>Lets each caller finish, and holds the log and the status to what the callers were told.</summary>
    public async Task FinishAsync()
    {
        _done = true;
        await Task.WhenAll(_callers);
        foreach (var (name, audit) in _campaigns)
        {
            await CheckAsync(name, audit);
        }

        Assert.True(_refusedBudget > 0, "The budget never ran out.");
        Assert.Equal(_migrated, _sawParts);
    }

    public void Dispose()
    {
        _done = true;
        _patience.Cancel();
        _patience.Dispose();
        _http.Dispose();
    }

    private async Task CheckAsync(string name, Audit audit)
    {
        string log = (await sandbox.RunLinesAsync($"export {name} --format jsonl")).Out;
        var books = audit.Check(log.Split('\n')[..^1]);
        var status = (await sandbox.RunLinesAsync($"status {name} --json")).Json;
        var stock = status.GetProperty("budgets").GetProperty("stock");
        var whole = stock.TryGetProperty("windows", out var windows) ? windows[0] : stock;
        decimal Stock(string field) => whole.GetProperty(field).GetDecimal();
        Assert.Equal((books.Used, 0, books.Reward), (Stock("used"), Stock("held"), status.GetProperty("reward").GetDecimal()));
        Assert.Equal((audit.Decisions, audit.Outcomes), (books.Decisions, books.Outcomes));

        // Of what is granted after the migration, the cap lets only a little be used.
        Assert.InRange(books.Used, _uncapped / 2m, books.Budget);
        Assert.Equal(_migrated, log.Contains("\"forgot\"", StringComparison.Ordinal));
        _sawParts |= log.Contains("\"recorded-part\"", StringComparison.Ordinal);
    }

    private async Task RunCallerAsync(
        int caller, Func<string, string, Task<JsonElement>> decide, Func<string, Audit.Report, Task<JsonElement>> record)
    {
        var random = new Random((seed * 1000) + caller);
        for (int request = 0; !_done; request++)
        {
            var (id, (name, audit)) = ($"{caller}-{request}", _campaigns[random.Next(campaigns)]);
            if (Note(audit, id, await decide(name, id)) is > 0 and var allowance)
            {
                decimal used = allowance * random.Next(0, 11) / 10;
                var report = new Audit.Report(id, Reward: 10 * used, used);
                audit.Sending(report);
                audit.Acknowledged(report, (await record(name, report)).GetProperty("applied").GetBoolean());
            }
        }
    }

    /// <summary>
    /// Sends a running total, the whole use and the reward in any order. A part that was answered is never sent again, so the
    /// outcome is whole only if each of them outlives the kills.
    /// </summary>
    private async Task<JsonElement> SendPartsAsync(Random route, string name, Audit.Report report)
    {
        object[] parts =
        [
            new { Used = new { Stock = report.Used / 2 }, More = true },
            new { Used = new { Stock = report.Used } },
            new { report.Reward, More = true },
        ];
        route.Shuffle(parts);
        JsonElement receipt = default;
        foreach (object part in parts)
        {
            receipt = await CallAsync(route, HttpMethod.Patch, $"{name}/decisions/{report.Id}/outcome", part);
        }

        return receipt;
    }

    /// <summary>Tells the audit of a decision, and returns its allowance.</summary>
    private decimal Note(Audit audit, string id, JsonElement decision)
    {
        decimal allowance = decision.GetProperty("allowance").TryGetProperty("stock", out var stock) ? stock.GetDecimal() : 0;
        audit.Decided(id, decision.GetProperty("arm").GetString()!, allowance);
        bool refused = decision.TryGetProperty("reason", out var reason) && reason.ValueEquals("no-budget");
        Interlocked.Add(ref _refusedBudget, refused ? 1 : 0);
        return allowance;
    }

    private async Task<JsonElement> CallAsync(Random route, HttpMethod method, string path, object? body = null)
    {
        for (; ; await Task.Delay(20, _patience.Token))
        {
            if (_servers is { Length: > 0 } servers)
            {
                string url = $"{servers[route.Next(servers.Length)]}/v1/campaigns/{path}";
                if (await TrySendAsync(new(method, url) { Content = JsonContent.Create(body ?? new { }) }) is { } answer)
                {
                    return answer;
                }

                Interlocked.Increment(ref _retries);
            }
        }
    }

    private async Task<JsonElement?> TrySendAsync(HttpRequestMessage request)
    {
        try
        {
            using var response = await _http.SendAsync(request);
            string text = await response.Content.ReadAsStringAsync();
            if (response is { StatusCode: HttpStatusCode.ServiceUnavailable, Headers.RetryAfter: not null })
            {
                Assert.DoesNotContain(PostgresCluster.Password, text, StringComparison.Ordinal);
                Interlocked.Increment(ref _unavailable);
                return null;
            }

            Assert.True(response.StatusCode == HttpStatusCode.OK, text);
            return JsonElement.Parse(text);
        }
        catch (Exception failure) when (failure is HttpRequestException or SocketException or TaskCanceledException)
        {
            return null;
        }
    }
}
