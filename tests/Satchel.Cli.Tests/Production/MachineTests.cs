using System.Net;
using System.Runtime.Versioning;
using Satchel.Cli.Hosting;
using Satchel.Cli.Tests.Live;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Production;

/// <summary>The real tool on a machine with something wrong: its clock, its files, its memory or its order of starting.</summary>
[Trait("Needs", "production")]
public sealed class MachineTests : IDisposable
{
    private static readonly string[] Tool = ["dotnet", typeof(Shell).Assembly.Location];

    private readonly Sandbox _sandbox = new() { Variables = { ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1" } };
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>The tool, held to the modes of files even under root.</summary>
    private static string[] Bound =>
        Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override", .. Tool] : Tool;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        _http.Dispose();
        _sandbox.Dispose();
    }

    [Fact(Explicit = true)]
    public async Task A_clock_a_year_ahead_does_no_lasting_harm()
    {
        _sandbox.WriteShop(more: $"periodLength: 1w\nstart: {DateTime.UtcNow.AddDays(-1):yyyy-MM-dd}");
        await _sandbox.RunLinesAsync("apply shop.yaml", "decide shop");
        string before = (await _sandbox.RunLinesAsync("status shop")).Out;

        Assert.Contains("finished", (await RunAsync(["faketime", "-f", "+365d", .. Tool, "status", "shop"])).Succeeded().Out);
        Assert.Equal(before, (await _sandbox.RunLinesAsync("status shop")).Out);

        (await RunAsync(["faketime", "-f", "+365d", .. Tool, "decide", "shop"])).Succeeded();
        Assert.Contains("satchel rewind", (await _sandbox.RunLinesAsync("status shop")).Out);
        Assert.Contains("period 1 of 10", (await _sandbox.RunLinesAsync("rewind shop")).Out);
    }

    [Fact(Explicit = true)]
    [UnsupportedOSPlatform("windows")]
    public async Task A_backup_ends_under_load_and_is_read_but_not_served_where_nothing_can_be_written()
    {
        using (var race = new Race(_sandbox, seed: 1))
        using (var server = await ServeProcess.StartAsync(_sandbox))
        {
            await race.GrantAsync(100_000);
            race.Servers = [server.Url];
            race.StartClients();
            await race.DecideAsync(200);
            string command = Snippets.Of("store.md", "Backup and restore", "sh").Split('\n')[0];
            (await RunAsync(["sh", "-c", command])).Succeeded();
        }

        await _sandbox.RunLinesAsync("copy --from backup-2027-01-04.db --to copy.db");
        string[] backups = ["backup-2027-01-04.db", "copy.db"];
        File.SetUnixFileMode(_sandbox.PathOf(backups[0]), UnixFileMode.UserRead);
        File.SetUnixFileMode(_sandbox.Folder, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        try
        {
            foreach (string backup in backups)
            {
                Assert.Contains("shop", (await RunAsync([.. Bound, "status", "--store", backup])).Succeeded().Out);
                Assert.Contains("decided", (await RunAsync([.. Bound, "export", "shop", "--json", "--store", backup])).Out);
                Assert.Contains("read-only", (await RunAsync([.. Bound, "decide", "shop", "--store", backup])).Error);
                var served = await RunAsync([.. Bound, "serve", "--urls", "http://127.0.0.1:0", "--store", backup]);
                Assert.Contains("read-only", served.Error);
            }
        }
        finally
        {
            File.SetUnixFileMode(_sandbox.Folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    [Fact(Explicit = true)]
    public async Task A_read_only_store_works_again_once_the_file_that_is_named_is_writable()
    {
        _sandbox.WriteShop();
        await _sandbox.RunLinesAsync("apply shop.yaml");
        var store = new FileInfo(_sandbox.PathOf("satchel.db")) { IsReadOnly = true };

        Assert.Contains("satchel.db' writable", (await RunAsync([.. Bound, "serve", "--urls", "http://127.0.0.1:0"])).Error);
        Assert.Empty(Directory.GetFiles(_sandbox.Folder, "satchel.db-*"));

        // As another program that read it meanwhile would leave it.
        await File.WriteAllBytesAsync(_sandbox.PathOf("satchel.db-shm"), new byte[32 * 1024], Stop);
        var index = new FileInfo(_sandbox.PathOf("satchel.db-shm")) { IsReadOnly = true };
        store.IsReadOnly = false;
        Assert.Contains("satchel.db-shm' writable", (await RunAsync([.. Bound, "decide", "shop"])).Error);

        index.IsReadOnly = false;
        (await RunAsync([.. Bound, "decide", "shop"])).Succeeded();
    }

    [Fact(Explicit = true)]
    public async Task A_campaign_that_is_too_large_for_the_heap_is_refused_with_the_cause()
    {
        _sandbox.Variables["DOTNET_GCHeapHardLimit"] = $"{384 << 20:x}";
        using var server = await ServeProcess.StartAsync(_sandbox);
        string row = $"  - {{ arm: low, reward: 1.{new string('0', 50)} }}\n";
        _sandbox.WriteShop(more: $"prior:\n{string.Concat(Enumerable.Repeat(row, 30_000_000 / row.Length))}");

        using var body = new StringContent(_sandbox.Read(Shop.File));
        using var answer = await _http.PutAsync($"{server.Url}/v1/campaigns/shop", body, Stop);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, answer.StatusCode);
        Assert.Contains("384 MB of memory", await answer.Content.ReadAsStringAsync(Stop));
        Assert.Equal(HttpStatusCode.OK, await HealthAsync(server));
    }

    [Fact(Explicit = true)]
    public async Task A_server_waits_for_its_database_and_honours_libpqs_variables()
    {
        using var cluster = PostgresCluster.Create();
        string database = cluster.NewDatabase();
        cluster.Crash();
        var variables = _sandbox.Variables;
        (variables["SATCHEL_STORE"], variables["PGHOST"], variables["PGPORT"]) = ("postgres://", "127.0.0.1", $"{cluster.Port}");
        (variables["PGDATABASE"], variables["PGUSER"], variables["PGPASSWORD"]) = (database, "satchel", PostgresCluster.Password);

        using var server = await ServeProcess.StartAsync(_sandbox);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await HealthAsync(server));
        cluster.Start();
        for (int attempt = 0; await HealthAsync(server) != HttpStatusCode.OK; attempt++)
        {
            Assert.InRange(attempt, 0, 100);
            await Task.Delay(100, Stop);
        }

        Assert.Equal(1, cluster.Sql("SELECT version FROM format", database));
        foreach (string strict in (string[])["PGSSLMODE=verify-full", "PGCHANNELBINDING=require", "PGPASSWORD=wrong"])
        {
            Assert.NotEqual(0, (await RunAsync(["env", strict, "psql", "-Xc", ""])).ExitCode);
            Assert.Equal(1, (await RunAsync(["env", strict, .. Tool, "serve", "--urls", "http://127.0.0.1:0"])).ExitCode);
        }
    }

    private async Task<HttpStatusCode> HealthAsync(ServeProcess server) =>
        (await _http.GetAsync($"{server.Url}/healthz", Stop)).StatusCode;

    private async Task<Run> RunAsync(string[] command)
    {
        using var process = _sandbox.StartProgram(command[0], command[1..]);
        return await process.WaitAsync();
    }
}
