using Npgsql;
using Satchel.Storage.Postgres;

namespace Satchel.Storage.Tests.Postgres;

/// <summary>What works with psql works here, and what psql refuses is refused.</summary>
public sealed class LibpqTests
{
    [Theory]
    [InlineData("postgres://", "PGHOST=a,b PGPORT=7 PGDATABASE=ads PGUSER=me", "postgres://me@a:7,b:7/ads")]
    [InlineData("postgres://db:8/own", "PGHOST=a PGPORT=7 PGDATABASE=ads", "postgres://db:8/own")]
    [InlineData("postgres://db/", "PGPORT=7 PGDATABASE=", "postgres://db:7/")]
    [InlineData("postgres://:8/ads", "PGHOST=::1", "postgres://[::1]:8/ads")]
    [InlineData("postgres:///ads", "PGHOST=::1", "postgres://[::1]:5432/ads")]
    [InlineData("postgres:///ads?host=/cloudsql/shop:eu:1", "", "postgres:///cloudsql/shop:eu:1:5432/ads")]
    public void Variables_fill_in_what_the_url_leaves_out(string url, string variables, string description) =>
        Assert.Equal(description, Parse(url, variables).Description);

    [Theory]
    [InlineData("", "PGSSLMODE=verify-full", SslMode.VerifyFull)]
    [InlineData("?sslmode=disable", "PGSSLMODE=verify-full", SslMode.Disable)]
    [InlineData("?sslmode=require", "PGSSLROOTCERT=ca.pem", SslMode.VerifyCA)]
    [InlineData("", "PGSSLROOTCERT=system", SslMode.VerifyFull)]
    [InlineData("", "PGREQUIRESSL=1", SslMode.Require)]
    public void Tls_is_never_weaker_than_what_was_asked(string query, string variables, SslMode mode) =>
        Assert.Equal(mode, Parse($"postgres://db/ads{query}", variables).Hosts[0].SslMode);

    [Theory]
    [InlineData("?sslmode=require&sslrootcert=system", "", "too weak")]
    [InlineData("?sslrootcert=system", "PGSSLMODE=verify-ca", "PGSSLMODE is too weak")]
    [InlineData("?sslmode=verify-ca", "", "needs sslrootcert")]
    [InlineData("", "PGSSLMODE=verify_full", "PGSSLMODE must be one of")]
    [InlineData("", "PGSERVICE=live", "PGSERVICE is set")]
    [InlineData("?sslcrl=revoked.pem", "", "cannot honour")]
    public void What_cannot_be_honoured_is_refused(string query, string variables, string saying) =>
        Assert.Contains(saying, Assert.Throws<SatchelException>(() => Parse($"postgres://db/ads{query}", variables)).Message);

    [Theory]
    [InlineData("connect_timeout=0&keepalives=1&keepalives_idle=30&keepalives_interval=5&keepalives_count=3")]
    [InlineData("keepalives=0&keepalives_interval=5&tcp_user_timeout=1000&client_encoding=UTF8&fallback_application_name=a")]
    public async Task Parameters_that_psql_takes_are_taken(string query)
    {
        await using var site = new Site(Engine.Postgres);
        site.Address += $"?{query}";

        Assert.Equal("1\n", PostgresCluster.Run("psql", "-XAtc", "SELECT 1", site.Address));
        await (await site.OpenAsync(Ads)).PlayAsync(1);
    }

    [Fact]
    public async Task A_socket_folder_may_have_colons()
    {
        await using var site = new Site(Engine.Postgres);
        var cluster = SharedCluster.Cluster;
        foreach (string name in (string[])["shop:eu:main", "shop:1"])
        {
            string folder = Directory.CreateSymbolicLink(Path.Combine(cluster.Folder, name), cluster.Folder).FullName;
            site.Address = $"postgres://postgres@/{site.Database}?host={folder}&port={cluster.Port}&sslmode=require";

            await (await site.OpenAsync(Ads)).PlayAsync(1);
        }
    }

    [Fact]
    public async Task A_server_that_asks_for_no_password_cannot_bind_the_channel()
    {
        await using var site = new Site(Engine.Postgres);
        site.Address = $"postgres://postgres@127.0.0.1:{SharedCluster.Cluster.Port}/{site.Database}?channel_binding=require";

        Assert.False(StoreAddress.MayComeLater(await site.OpenAsync().FailsAsync(StoreFault.Unavailable, "authentication")));
    }

    [Fact]
    public async Task A_name_that_the_encoding_cannot_hold_is_refused()
    {
        await using var site = new Site(Engine.Postgres);
        site.Sql($"CREATE DATABASE {site.Database}_latin OWNER satchel ENCODING 'LATIN1' TEMPLATE template0");
        site.Address += "_latin";
        var store = await site.OpenAsync(Ads with { Name = "café", Arms = [new Arm("低", 2, [("money", 1)])] });

        Assert.Contains("LATIN1", (await store.ApplyAsync(Ads with { Name = "広告" }).RefusedAsync(Refusal.Invalid)).Message);
        Assert.Equal("低", (await (await site.OpenAsync()).DecideAsync("café")).Arm);
    }

    [Theory]
    [InlineData("", "", false)]
    [InlineData("east", "backup", true)]
    [InlineData("east, West", "backup west", false)]
    [InlineData("*", "backup", false)]
    [InlineData("*", "", true)]
    [InlineData("ANY 2 (east, \"west-1\", north)", "east backup", true)]
    [InlineData("2(east, \"west-1\")", "east west-1", false)]
    public void Senders_count_as_standbys_by_their_names(string setting, string senders, bool lacks) =>
        Assert.Equal(lacks, Fitness.LacksStandbys(setting, senders.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    private static PostgresUrl Parse(string url, string variables) => PostgresUrl.Parse(
        url,
        variables.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(each => each.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1])
            .GetValueOrDefault);
}
