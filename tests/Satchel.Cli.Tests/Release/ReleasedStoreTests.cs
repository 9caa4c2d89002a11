using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Release;

/// <summary>A store that a release wrote opens whole, for each way to decide, and its campaigns go on.</summary>
public sealed class ReleasedStoreTests
{
    private static readonly string[] Counts = ["period", "decisions", "outcomes", "open", "expired", "flagged", "reward"];
    private static readonly string[] Amounts = ["budget", "used", "held", "free", "excess"];

    [Theory, MemberData(nameof(Recording.Releases), MemberType = typeof(Recording))]
    public async Task A_file_opens_whole(string release)
    {
        var recording = new Recording(release);
        using var sandbox = new Sandbox();
        File.WriteAllBytes(sandbox.PathOf("satchel.db"), recording.Unzip("store.db.gz"));

        await AssertWholeAsync(recording, sandbox);
    }

    [Theory, MemberData(nameof(Recording.Releases), MemberType = typeof(Recording))]
    public async Task A_database_opens_whole(string release)
    {
        var recording = new Recording(release);
        using var sandbox = new Sandbox();
        using var cluster = PostgresCluster.Create();
        string database = cluster.NewDatabase();
        cluster.Sql($"SET ROLE satchel; {Encoding.UTF8.GetString(recording.Unzip("store.sql.gz"))}", database);
        sandbox.Variables["SATCHEL_STORE"] = PostgresCluster.Url(database, cluster);

        await AssertWholeAsync(recording, sandbox);
    }

    private static async Task AssertWholeAsync(Recording recording, Sandbox sandbox)
    {
        sandbox.Clock = new SetClock { Now = recording.Time };
        foreach (var stored in recording["stored"])
        {
            var then = stored.GetProperty("status");
            string name = then.GetProperty("name").GetString();
            Assert.Equal(Facts(then), Facts((await sandbox.RunAsync("status", name, "--json")).Json));
            Assert.Equal(stored.GetProperty("events").GetString(), Digest(await sandbox.RunAsync("export", name, "--json")));
            Assert.Equal(stored.GetProperty("log").GetString(), Digest(await sandbox.RunAsync("export", name)));

            sandbox.Input = stored.GetProperty("outcome").GetRawText();
            (await sandbox.RunAsync("record", name, "--decision", "1", "--from", "-", "--revision", "1")).Succeeded();
            (await sandbox.RunAsync("decide", name, "--period", "15")).Succeeded();
            var now = (await sandbox.RunAsync("status", name, "--json")).Json;
            Assert.Equal(then.GetProperty("decisions").GetInt32() + 1, now.GetProperty("decisions").GetInt32());
            Assert.Equal(then.GetProperty("reward").GetDecimal() + 19, now.GetProperty("reward").GetDecimal());
        }
    }

    /// <summary>What the log fixes. Estimates and forecasts are left out, since a later release may have better ones.</summary>
    private static decimal[] Facts(JsonElement status) =>
    [
        .. Counts.Select(count => status.GetProperty(count).GetDecimal()),
        .. Amounts.Select(amount => status.GetProperty("budgets").GetProperty("stock").GetProperty(amount).GetDecimal()),
        .. status.GetProperty("arms").EnumerateArray().Select(arm => arm.GetProperty("served").GetDecimal()),
        status.GetProperty("demand").GetProperty("seen").GetDecimal(),
    ];

    private static string Digest(Run run) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(run.Succeeded().Out)));
}
