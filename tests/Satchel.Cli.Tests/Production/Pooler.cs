using Satchel.Testing;

namespace Satchel.Cli.Tests.Production;

/// <summary>PgBouncer in transaction mode, with fewer connections to the database than it has clients.</summary>
internal sealed class Pooler(ToolProcess process, int port) : IDisposable
{
    public static async Task<Pooler> StartAsync(Sandbox sandbox, PostgresCluster cluster)
    {
        int port = PostgresCluster.FreePort();
        string users = Path.Combine(cluster.Folder, "pooler-users");
        await File.WriteAllTextAsync(users, $"\"satchel\" \"{PostgresCluster.Password}\"\n");
        sandbox.Write("pgbouncer.ini", $"""
            [databases]
            * = host=127.0.0.1 port={cluster.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {users}
            pool_mode = transaction
            default_pool_size = 10
            server_login_retry = 1
            {(Environment.IsPrivilegedProcess ? "user = postgres" : "")}
            """);
        var pooler = new Pooler(sandbox.StartProgram("/usr/sbin/pgbouncer", "--quiet", "pgbouncer.ini"), port);
        await Listener.WaitAsync(port);
        return pooler;
    }

    public string Url(string database) => $"postgres://satchel:{PostgresCluster.Password}@127.0.0.1:{port}/{database}";

    public void Dispose() => process.Dispose();
}
