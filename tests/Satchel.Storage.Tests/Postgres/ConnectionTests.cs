using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;
using Satchel.Storage.Postgres;

namespace Satchel.Storage.Tests.Postgres;

public sealed class ConnectionTests
{
    [Fact]
    public async Task A_wrong_password_or_database_is_named_as_the_cause()
    {
        await using var site = new Site(Engine.Postgres);
        string url = site.Address;

        site.Address = url.Replace("@", "-not@");
        await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "password authentication failed");
        site.Address = url + "x";
        await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "does not exist");
    }

    [Fact]
    public async Task A_role_that_may_not_create_a_schema_uses_the_one_made_for_it()
    {
        await using var site = new Site(Engine.Postgres);
        site.Sql($"ALTER DATABASE {site.Database} OWNER TO postgres");
        await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "permission denied");

        site.Sql("CREATE SCHEMA satchel AUTHORIZATION satchel");
        await (await site.OpenAsync(Ads)).PlayAsync(1);
    }

    [Fact]
    public async Task Campaigns_do_not_wait_for_each_other()
    {
        await using var site = new Site(Engine.Postgres);
        var store = await site.OpenAsync(Ads);
        using var blockage = await Blockage.StartAsync(store);
        await store.ApplyAsync(Ads with { Name = "other" });
        await store.PlayAsync(3, "other");
        blockage.Dispose();

        Assert.Equal("blocked", (await blockage.Answer).Id);
    }

    [Fact]
    public async Task A_frozen_server_loses_its_lock_and_cannot_commit_when_it_wakes()
    {
        await using var site = new Site(Engine.Postgres);
        var frozen = await site.OpenAsync(Ads);

        // This is sooner than the idle timeout, which would end the holder too.
        var other = await site.OpenAsync(site.Options with { LockTimeout = TimeSpan.FromSeconds(10) });
        using var blockage = await Blockage.StartAsync(frozen);
        await other.PlayAsync(1);
        blockage.Dispose();

        await blockage.Answer.FailsAsync(StoreFault.Unavailable);
        Assert.Null(await RetryAsync(() => frozen.FindDecisionAsync("ads", "blocked")));
        Assert.Equal(1, (await frozen.StatusAsync("ads")).Decisions);
    }

    [Fact]
    public async Task A_server_cut_off_halfway_through_a_statement_loses_its_lock_too()
    {
        await using var site = new Site(Engine.Postgres);
        var store = await site.OpenAsync(Ads);
        object? key;
        using (await Blockage.StartAsync(store))
        {
            key = site.Sql("""
                SELECT classid || ', ' || objid FROM pg_locks JOIN pg_database ON oid = database
                WHERE locktype = 'advisory' AND datname = current_database()
                """);
        }

        // PostgreSQL does not count this session as idle, so no timeout of its own would ever end it.
        await using var cutOff = new NpgsqlConnection(PostgresUrl.Parse(site.Address).Hosts[0].ConnectionString);
        await cutOff.OpenAsync();
        await new NpgsqlCommand($"BEGIN; SELECT pg_advisory_xact_lock({key})", cutOff).ExecuteNonQueryAsync();
        var unfinished = await cutOff.BeginTextImportAsync("COPY satchel.format FROM STDIN");

        await store.PlayAsync(1);
        await Assert.ThrowsAnyAsync<NpgsqlException>(async () => await unfinished.DisposeAsync());
    }

    [Fact]
    public async Task Tls_checks_the_server_against_the_root_certificate()
    {
        using var cluster = PostgresCluster.Create();
        await using var site = new Site(cluster);
        string url = site.Address;
        string root = Path.Combine(cluster.Folder, "server.crt"), stranger = Path.Combine(cluster.Folder, "other.crt");
        site.Address = $"{url}?sslmode=require";
        await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "SSL");

        WriteCertificate(cluster, "server");
        WriteCertificate(cluster, "other");
        cluster.Set("ssl", "on");
        await cluster.UntilAsync("SELECT current_setting('ssl')::boolean");

        site.Address = $"{url}?sslmode=verify-full&sslrootcert={stranger}";
        await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "certificate");
        site.Address = $"{url}?sslrootcert=system";
        await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "certificate");
        site.Address = $"{url}?sslmode=verify-full&sslrootcert={root}.missing";
        await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "server.crt.missing");
        site.Address = $"{url}?sslmode=verify-full&sslrootcert={root}&channel_binding=require&ssl_min_protocol_version=TLSv1.3";
        await site.OpenAsync(Ads);
        Assert.Equal(
            true,
            cluster.Sql("SELECT bool_and(ssl) FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE usename = 'satchel'"));
    }

    private static void WriteCertificate(PostgresCluster cluster, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var addresses = new SubjectAlternativeNameBuilder();
        addresses.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(addresses.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));

        // PostgreSQL writes the files itself, since it takes only a key that it owns and that nobody else can read.
        Write($"{name}.crt", certificate.ExportCertificatePem());
        Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());

        void Write(string file, string pem) =>
            cluster.Sql($"COPY (SELECT regexp_split_to_table('{pem}', '\n')) TO PROGRAM 'cat > {file}'");
    }
}
