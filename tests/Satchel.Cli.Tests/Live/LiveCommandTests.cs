using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Satchel.Cli.Tests.Live;

public sealed class LiveCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public LiveCommandTests() => _sandbox.WriteShop();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("record shop --reward 1", "--decision ID or --period N")]
    [InlineData("record shop --period 1 --decision 1 --reward 1", "--decision ID or --period N")]
    [InlineData("record shop --period 1 --reward 1 --used stock", "such as stock=117")]
    [InlineData("record shop --period 1 --reward 1 --used stock=1,5", "--used stock is '1,5'")]
    [InlineData("record shop --period 1 --reward 1 --used stock=1 --used stock=2", "named twice")]
    [InlineData("record shop --period 1 --reward 1 --from -", "Leave out")]
    [InlineData("record shop --period 1 --from -", "Standard input: It is empty")]
    [InlineData("record shop --period 1 --from none.json", "none.json: It does not exist")]
    [InlineData("record shop --period 1 --from shop.yaml", "shop.yaml: This is not valid JSON")]
    [InlineData("advise shop", "exactly one")]
    [InlineData("advise shop --total 5 --clear", "exactly one")]
    [InlineData("export shop --format xml", "csv")]
    [InlineData("status --store a.db --server http://127.0.0.1", "Keep one")]
    [InlineData("status --server 127.0.0.1:8080", "must be a URL")]
    [InlineData("status --server http://me:secret@127.0.0.1", "SATCHEL_KEY")]
    [InlineData("decide shop", "There is no store")]
    [InlineData("serve --urls http://0.0.0.0:0", "SATCHEL_ADMIN_KEY")]
    [InlineData("serve --urls https://127.0.0.1:0 --certificate shop.yaml", "cannot be read")]
    public async Task Bad_usage_is_refused_and_leaves_no_store(string line, string cause)
    {
        (await _sandbox.RunLineAsync(line)).Refused(cause);

        Assert.Equal([Shop.File], _sandbox.Files);
    }

    [Fact]
    public async Task The_store_is_the_flags_else_the_variables()
    {
        _sandbox.Variables["SATCHEL_STORE"] = "variable.db";
        Assert.Equal(0, (await _sandbox.RunLineAsync("status --json")).Json.GetArrayLength());

        await _sandbox.RunLinesAsync("apply shop.yaml", "apply shop.yaml --store flag.db");

        Assert.Equal(["flag.db", Shop.File, "variable.db"], _sandbox.Files);
    }

    [Fact]
    public async Task An_outcome_file_reads_alike_however_it_was_saved()
    {
        const string Outcome = "// Monday\r\n{ \"demand\": 9, \"reward\": 5, }\r\n";
        await _sandbox.RunLinesAsync("apply shop.yaml", "decide shop", "record shop --period 1 --demand 9 --reward 5");
        foreach (var encoding in new[] { Encoding.ASCII, Encoding.UTF8, Encoding.Unicode })
        {
            await File.WriteAllTextAsync(
                _sandbox.PathOf("outcome.json"), Outcome, encoding, TestContext.Current.CancellationToken);

            var again = await _sandbox.RunLineAsync("record shop --period 1 --from outcome.json --json");
            Assert.False(again.Json.GetProperty("applied").GetBoolean());
        }
    }

    [Theory]
    [InlineData(100, "on pace")]
    [InlineData(300, "ahead of pace")]
    [InlineData(10, "behind pace")]
    [InlineData(1000, "spent")]
    [InlineData(1012, "stock has passed its budget by 12")]
    public async Task Status_says_whether_a_budget_is_on_pace(int used, string verdict)
    {
        _sandbox.WriteShop(more: "policy: ucb1");
        var status = await _sandbox.RunLinesAsync(
            "apply shop.yaml",
            "advise shop --total 10000",
            "decide shop --exclude low",
            $"record shop --period 1 --demand 1000 --reward 2000 --used stock={used}",
            "status shop");

        Assert.Contains(verdict, status.Out, StringComparison.Ordinal);
        Assert.Contains("Demand: 1,000 so far, of 10,000 in all by your advice", status.Out, StringComparison.Ordinal);
        Assert.Matches(@"\[high\] +\d+% +1,000 +[12]", status.Out);
    }

    [Fact]
    public async Task Status_says_when_advice_is_no_longer_followed()
    {
        var status = await _sandbox.RunLinesAsync(
            "apply shop.yaml",
            "advise shop --total 50",
            "decide shop",
            "record shop --period 1 --demand 80 --reward 0",
            "status shop");

        Assert.Matches(@"Demand: 80 so far, of about [\d,.]+ in all by the forecast .* reached your advice of 50", status.Out);
    }

    [Fact]
    public async Task Status_marks_an_arm_that_changed_and_the_list_gives_the_warning()
    {
        var status = await _sandbox.RunLinesAsync("apply shop.yaml", "forget shop --arm low", "status shop");

        Assert.Matches(@"Changed\n(.*\n)?low .* period 1\n", status.Out);
        Assert.Contains("Warning: low changed in period 1.", status.Out, StringComparison.Ordinal);
        Assert.Matches(@"Warnings\nshop .* arm-changed", (await _sandbox.RunLineAsync("status")).Out);
    }

    [Fact]
    public async Task A_use_names_its_resource_exactly()
    {
        _sandbox.Write(Shop.File, _sandbox.Read(Shop.File).Replace("stock:", "'a=b ':"));
        await _sandbox.RunLinesAsync("apply shop.yaml", "decide shop");
        await _sandbox.RunAsync("record", "shop", "--period", "1", "--reward", "1", "--used", "a=b =2");

        var budgets = (await _sandbox.RunLineAsync("status shop --json")).Json.GetProperty("budgets");
        Assert.Equal(2, budgets.GetProperty("a=b ").GetProperty("used").GetDecimal());
    }

    [Fact]
    public async Task An_export_is_a_log_that_backtest_and_prior_can_read()
    {
        _sandbox.Write(Shop.File, _sandbox.Read(Shop.File).Replace("\"[high]\"", "'-10%, \"sale\"'"));
        await _sandbox.RunLinesAsync("apply shop.yaml");
        for (int period = 1; period <= 10; period++)
        {
            await _sandbox.RunLinesAsync(
                "decide shop", $"record shop --period {period} --demand 100 --served 90 --reward 40 --used stock=4");
        }

        _sandbox.Write("log.csv", (await _sandbox.RunLinesAsync("export shop")).Out);
        var backtest = await _sandbox.RunLinesAsync("backtest shop.yaml log.csv --runs 1 --json");
        _sandbox.Write("next.yaml", _sandbox.Read(Shop.File).Replace("name: shop", "name: next\nprior: log.csv"));
        var next = await _sandbox.RunLinesAsync("apply next.yaml --json");

        Assert.Equal(1000, backtest.Json.GetProperty("totalDemand").GetDouble());
        Assert.Contains(
            next.Json.GetProperty("arms").EnumerateArray(), arm => arm.GetProperty("reward").GetProperty("high").GetDouble() < 1);
    }

    [Fact]
    public async Task A_port_that_is_taken_or_does_not_answer_is_a_failure_and_not_bad_input()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        string url = $"http://{socket.LocalEndPoint}";

        var status = await _sandbox.RunLineAsync($"status --server {url}");
        socket.Listen();
        var serve = await _sandbox.RunLineAsync($"serve --urls {url}");

        Assert.Equal((1, 1), (status.ExitCode, serve.ExitCode));
        Assert.Contains($"{url}/ did not answer", status.Error, StringComparison.Ordinal);
        Assert.Contains("Name another address with --urls", serve.Error, StringComparison.Ordinal);
    }
}
