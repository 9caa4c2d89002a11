using Npgsql;
using Satchel.Storage.Postgres;

namespace Satchel.Storage.Tests.Postgres;

public sealed class PostgresUrlTests
{
    [Theory]
    [InlineData("postgres://me:pw@db/ads", "postgres://me@db:5432/ads", "pw")]
    [InlineData("postgresql://me:p%40%2F%3Bw@a:1,b,[::1]:3/ads", "postgres://me@a:1,b:5432,[::1]:3/ads", "p@/;w")]
    [InlineData("postgres://me@corp:p@s/s?w#:rd@db:6543/ads?sslmode=require", "postgres://me@corp@db:6543/ads", "p@s/s?w#:rd")]
    [InlineData("postgres://db/ads?user=me&password=p@w", "postgres://me@db:5432/ads", "p@w")]
    [InlineData("postgres:///ads?host=/run/postgresql&port=7", "postgres:///run/postgresql:7/ads", null)]
    [InlineData("postgres://%2Frun%2Fpostgresql/ads", "postgres:///run/postgresql:5432/ads", null)]
    [InlineData("postgres://", "postgres://localhost:5432/", null)]
    public void A_url_is_read_as_libpq_writes_it(string text, string description, string? password)
    {
        var url = PostgresUrl.Parse(text);
        Assert.Equal((description, password), (url.Description, url.Hosts[0].Password));
    }

    [Theory]
    [InlineData("", SslMode.Prefer)]
    [InlineData("?sslmode=verify-ca&sslrootcert=ca.pem", SslMode.VerifyCA)]
    [InlineData("?sslmode=require&sslrootcert=ca.pem", SslMode.VerifyCA)]
    [InlineData("?sslrootcert=system", SslMode.VerifyFull)]
    public void A_root_certificate_is_never_ignored(string query, SslMode mode) =>
        Assert.Equal(mode, PostgresUrl.Parse($"postgres://db/ads{query}").Hosts[0].SslMode);

    [Theory]
    [InlineData("postgres://me:s3cr3t@db/ads?sslmod=require", "Did you mean 'sslmode'?")]
    [InlineData("postgres://me:s3cr3t@db/ads?sslmode=on", "verify-full")]
    [InlineData("postgres://me:s3cr3t@db:99999/ads", "1 to 65535")]
    [InlineData("postgres://me:s3cr3t@db/ads?target_session_attrs=standby", "read-write")]
    [InlineData("postgres://me:s3cr3t/ads", "host or port")]
    [InlineData("postgres://me:x?s3cr3t=1@db/ads", "parameter")]
    [InlineData("postgres://db/ads?password=my&s3cr3t", "parameter")]
    public void A_mistake_is_explained_without_the_password(string text, string saying)
    {
        string message = Assert.Throws<SatchelException>(() => PostgresUrl.Parse(text)).Message;
        Assert.Contains(saying, message);
        Assert.DoesNotContain("s3cr3t", message);
    }
}
