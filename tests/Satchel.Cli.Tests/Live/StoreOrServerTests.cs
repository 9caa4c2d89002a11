using Microsoft.Extensions.Logging.Abstractions;
using Satchel.Server;
using Satchel.Server.Guards;
using Satchel.Storage;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Live;

/// <summary>A command prints the same and exits the same, on a store or through a server.</summary>
public sealed class StoreOrServerTests : IAsyncLifetime
{
    private const string Admin = "the-admin-key-of-this-test", Client = "the-client-key-of-this-test";

    private readonly Sandbox _sandbox = new() { Clock = new SetClock(), Variables = { ["SATCHEL_KEY"] = Admin } };
    private SatchelServer _server;

    private string Url => _server.Urls[0];

    public async ValueTask InitializeAsync()
    {
        var store = await CampaignStore.OpenAsync(
            _sandbox.PathOf("served.db"), new StoreOptions { Create = true, Clock = _sandbox.Clock, MostOpenDecisions = 5 });
        _server = new SatchelServer(
            store, new ServerSettings("http://127.0.0.1:0", new Keys(Admin, Client)), NullLoggerProvider.Instance);
        await _server.StartAsync(TestContext.Current.CancellationToken);
    }

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        await _server.Store.DisposeAsync();
        _sandbox.Dispose();
    }

    [Fact]
    public async Task A_campaign_by_periods_with_a_history_and_a_prior()
    {
        _sandbox.Write("visits.csv", "visits\n" + string.Join('\n', Enumerable.Range(0, 30).Select(day => 90 + (day % 7))));
        _sandbox.Write("prior.csv", "arm,reward,stock\n" + string.Concat(Enumerable.Repeat("low,10,1\nlow,0,0\nlow,0,0\n", 300)));
        _sandbox.WriteShop(more: "prior: prior.csv\nperiodLength: 1d\nstart: 2027-01-04\nsimulation: { demand: missing.csv }");
        _sandbox.Write(Shop.File, _sandbox.Read(Shop.File).Replace("expected: 1000", "history: visits.csv"));

        await BothAsync(
            0, "apply shop.yaml", "apply shop.yaml --json", "decide shop", "decide shop --json", "decide shop --period 2");
        await BothAsync(0, "record shop --period 1 --demand 90 --served 80.5 --reward 30.10 --used stock=3", "status shop");
        await BothAsync(0, "record shop --decision 1 --demand 90 --reward 30 --used stock=3000 --json");
        await BothAsync(0, "status shop", "decide shop --period 3");
        await BothAsync(0, "advise shop --total 5000", "advise shop --remaining 1e3 --json", "advise shop --clear");
        await BothAsync(0, "status", "status --json", "status shop --json", "export shop", "export shop --format jsonl");
        await BothAsync(2, "decide shp", "status a/b", "export shp");
        await BothAsync(2, "decide shop --period 900", "decide shop --exclude lo", "decide shop --id x");
        await BothAsync(
            2, "record shop --period 7 --reward 1", "record shop --period 2", "record shop --period 2 --reward 1 --used cash=1");

        _sandbox.WriteShop("split");
        await BothAsync(2, "apply shop.yaml");
    }

    [Fact]
    public async Task A_split_with_its_outcome_on_standard_input_and_a_name_that_needs_escaping()
    {
        _sandbox.WriteShop("split");
        _sandbox.Write(Shop.File, _sandbox.Read(Shop.File).Replace("name: shop", "name: 50%2F€?#"));
        _sandbox.Input = """{ "demand": 9, "arms": { "[high]": { "served": 5, "reward": 20, "used": { "stock": 1 } } } }""";

        await BothAsync(0, "apply shop.yaml", "decide 50%2F€?#", "record 50%2F€?# --period 1 --from -", "export 50%2F€?#");
    }

    [Fact]
    public async Task Requests_that_expire()
    {
        _sandbox.WriteShop("per-request");
        await BothAsync(0, "apply shop.yaml", "decide shop", "decide shop --id a:1 --exclude low --json");

        ((SetClock)_sandbox.Clock).Now += TimeSpan.FromHours(1);

        await BothAsync(
            0, "export shop", "status shop", "record shop --decision a:1 --reward 20 --revision 2", "export shop --json");
    }

    [Fact]
    public async Task A_feature_is_read_by_its_kind_and_not_by_its_looks()
    {
        _sandbox.WriteShop("per-request", more: "features: { zip: category, size: number }");
        await BothAsync(0, "apply shop.yaml", "decide shop --id a --feature zip=01067 --feature size=-1e3 --json");
        await BothAsync(0, "decide shop --id b --feature zip==a=b --feature size=", "record shop --decision a --reward 1");
        await BothAsync(0, "record shop --decision b --reward 1", "export shop");
        await BothAsync(2, "decide shop --feature zipp=1", "decide shop --feature size=1,5", "decide shop --feature size=NaN");
        await BothAsync(2, "decide shop --feature zip", "decide shop --feature size=1 --feature size=2");

        string[] rows = (await _sandbox.RunLinesAsync("export shop")).Out.Split('\n')[..^1];
        Assert.Equal(["zip,size", "01067,-1000", "'=a=b,"], rows.Select(row => row.Split(',', 7)[6]));
    }

    [Fact]
    public async Task Forgetting_an_arm()
    {
        _sandbox.WriteShop();
        await BothAsync(0, "apply shop.yaml", "decide shop", "record shop --period 1 --demand 90 --reward 30 --used stock=3");
        await BothAsync(0, "forget shop --arm [high]", "forget shop --arm low --json", "status shop");
        await BothAsync(2, "forget shop", "forget shop --arm lo", "forget shop --arm none", "forget shp --arm low");

        var arms = (await _sandbox.RunLinesAsync("status shop --json")).Json.GetProperty("arms").EnumerateArray();
        Assert.Equal([2, 2], arms.Select(arm => arm.GetProperty("changedAt").GetInt32()));
    }

    [Fact]
    public async Task A_key_that_does_not_fit_is_bad_usage_and_is_never_printed()
    {
        _sandbox.WriteShop();
        await _sandbox.RunLinesAsync($"apply shop.yaml --server {Url}/");

        _sandbox.Variables["SATCHEL_KEY"] = Client;
        await _sandbox.RunLinesAsync($"decide shop --server {Url}");
        (await _sandbox.RunLineAsync($"status --server {Url}")).Refused("admin key", "SATCHEL_KEY");

        _sandbox.Variables["SATCHEL_KEY"] = "a-wrong-key";
        var wrong = await _sandbox.RunLineAsync($"decide shop --server {Url}");
        wrong.Refused("SATCHEL_KEY");
        Assert.DoesNotContain("a-wrong-key", wrong.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_server_that_is_too_busy_is_a_failure_and_not_bad_input()
    {
        _sandbox.WriteShop("per-request");
        await _sandbox.RunLinesAsync([$"apply shop.yaml --server {Url}", .. Enumerable.Repeat($"decide shop --server {Url}", 5)]);

        var busy = await _sandbox.RunLineAsync($"decide shop --server {Url}");

        Assert.Equal(1, busy.ExitCode);
        Assert.Contains("5 decisions are open", busy.Error, StringComparison.Ordinal);
    }

    private async Task BothAsync(int exitCode, params string[] lines)
    {
        foreach (string line in lines)
        {
            var onStore = await _sandbox.RunLineAsync(line);
            Assert.True(onStore.ExitCode == exitCode, $"{line}: {onStore.Error}");
            var (expected, actual) = (onStore, await _sandbox.RunLineAsync($"{line} --server {Url}"));
            Assert.Equal(expected.Error, actual.Error);
            Assert.Equal(expected.Out, actual.Out);
            Assert.Equal(exitCode, actual.ExitCode);
        }
    }
}
