using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Satchel.Testing;

/// <summary>A throwaway PostgreSQL on loopback, which can be crashed, frozen, replicated and promoted.</summary>
internal sealed class PostgresCluster : IDisposable
{
    public const string Password = "s3cr3t-of-the-tests";

    private static readonly string Programs = FindPrograms();

    private int _databases;
    private bool _running;
    private string[] _frozen = [];

    private PostgresCluster()
    {
    }

    /// <summary>The data folder. PostgreSQL's own user creates it.</summary>
    public string Folder { get; } = Path.Combine(Path.GetTempPath(), $"satchel-pg-{Guid.NewGuid():N}");

    public int Port { get; } = FreePort();

    /// <summary>Creates and starts a cluster whose role <c>satchel</c> needs a password and has no special rights.</summary>
    public static PostgresCluster Create()
    {
        var cluster = new PostgresCluster();
        Run("initdb", "-D", cluster.Folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        File.WriteAllLines(
            Path.Combine(cluster.Folder, "pg_hba.conf"),
            [
                "local all postgres trust",
                "host all,replication postgres 127.0.0.1/32 trust",
                "host all all 127.0.0.1/32 scram-sha-256",
            ]);
        cluster.Start();
        cluster.Sql($"CREATE ROLE satchel LOGIN PASSWORD '{Password}'");
        return cluster;
    }

    /// <summary>The URL of a database that lives on any of several clusters.</summary>
    public static string Url(string database, params PostgresCluster[] hosts) =>
        $"postgres://satchel:{Password}@{string.Join(',', hosts.Select(host => $"127.0.0.1:{host.Port}"))}/{database}";

    /// <summary>Runs one of PostgreSQL's programs, none of which may run as root, and returns what it printed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(Programs, program), arguments)
        {
            UserName = Environment.IsPrivilegedProcess ? "postgres" : null,
            WorkingDirectory = "/",
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        string printed = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? printed : throw new InvalidOperationException($"{program} failed: {printed}");
    }

    public string NewDatabase()
    {
        string name = $"store{Interlocked.Increment(ref _databases)}";
        Sql($"CREATE DATABASE {name} OWNER satchel");
        return name;
    }

    /// <summary>Runs SQL as the superuser, and returns its first value.</summary>
    public object? Sql(string sql, string database = "postgres")
    {
        using var connection = new NpgsqlConnection(
            $"Host=127.0.0.1;Port={Port};Username=postgres;Database={database};Pooling=false;SSL Mode=Disable;"
            + "GSS Encryption Mode=Disable;Search Path=satchel;Timeout=60;Command Timeout=60");
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>Waits until a query answers true.</summary>
    public async Task UntilAsync(string sql)
    {
        for (var waited = Stopwatch.StartNew(); Sql(sql) is not true; await Task.Delay(50))
        {
            if (waited.Elapsed > TimeSpan.FromMinutes(1))
            {
                throw new TimeoutException($"Still false: {sql}");
            }
        }
    }

    public void Start()
    {
        string options = $"-p {Port} -h 127.0.0.1 -k {Folder} -c max_connections=200";
        Run("pg_ctl", "start", "-D", Folder, "-l", Path.Combine(Folder, "log"), "-t", "120", "-o", options);
        _running = true;
    }

    /// <summary>Stops at once with no checkpoint, so that the next start has to recover.</summary>
    public void Crash()
    {
        Run("pg_ctl", "stop", "-D", Folder, "-m", "immediate");
        _running = false;
    }

    /// <summary>Suspends the cluster's processes. To a client that is a network which drops every packet.</summary>
    public void Freeze()
    {
        string postmaster = File.ReadLines(Path.Combine(Folder, "postmaster.pid")).First();
        Signal("STOP", [postmaster]);
        _frozen = [.. Children(postmaster), postmaster];
        Signal("STOP", _frozen);
    }

    public void Thaw()
    {
        Signal("CONT", _frozen);
        _frozen = [];
    }

    /// <summary>Crashes a frozen cluster, which first wakes to that signal and so reads nothing more.</summary>
    public void KillFrozen()
    {
        Signal("QUIT", _frozen);
        Thaw();
        SpinWait.SpinUntil(() => !File.Exists(Path.Combine(Folder, "postmaster.pid")), TimeSpan.FromMinutes(1));
        _running = false;
    }

    public async Task<PostgresCluster> AddStandbyAsync(bool synchronous)
    {
        var standby = new PostgresCluster();
        Run("pg_basebackup", "-D", standby.Folder, "-d", $"postgres://postgres@127.0.0.1:{Port}", "-R", "-cfast", "--no-sync");
        standby.Start();
        Set("synchronous_standby_names", synchronous ? "*" : "");
        await UntilAsync(
            $"SELECT sync_state = '{(synchronous ? "sync" : "async")}' AND state = 'streaming' FROM pg_stat_replication");
        return standby;
    }

    public void Promote() => Run("pg_ctl", "promote", "-D", Folder, "-t", "120");

    public void Set(string setting, string value)
    {
        Sql($"ALTER SYSTEM SET {setting} = '{value}'");
        Sql("SELECT pg_reload_conf()");
    }

    public void Dispose()
    {
        Thaw();
        if (_running)
        {
            Crash();
        }

        Directory.Delete(Folder, recursive: true);
    }

    private static string[] Children(string process) =>
        File.ReadAllText($"/proc/{process}/task/{process}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static void Signal(string signal, string[] processes)
    {
        using var kill = Process.Start("sh", ["-c", "for each; do kill -s $0 $each 2>&-; done", signal, .. processes]);
        kill.WaitForExit();
    }

    /// <summary>A port below those that the system hands out, so that no client takes it while the cluster is down.</summary>
    internal static int FreePort()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 32_000));
            try
            {
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // It is taken.
            }
        }
    }

    private static string FindPrograms()
    {
        const string Debian = "/usr/lib/postgresql";
        string[] versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [];
        return versions.OrderDescending().Select(version => Path.Combine(version, "bin"))
            .Concat(Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")))
            ?? throw new InvalidOperationException("PostgreSQL is not installed. On Debian: apt-get install postgresql");
    }
}
