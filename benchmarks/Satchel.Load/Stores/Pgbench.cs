using System.Globalization;
using Satchel.Load.Service;
using Satchel.Testing;

namespace Satchel.Load.Stores;

/// <summary>The yardstick on PostgreSQL: the obvious design, driven by pgbench with no service in between.</summary>
internal sealed class Pgbench
{
    private const string Script = """
        \set budget random(1, :budgets)
        BEGIN;
        SELECT free FROM budgets WHERE id = :budget FOR UPDATE;
        UPDATE budgets SET free = free - 1 WHERE id = :budget;
        INSERT INTO decisions (budget, arm) VALUES (:budget, 'price-29');
        COMMIT;

        """;

    private readonly PostgresCluster _cluster;
    private readonly string _database;

    public Pgbench(PostgresCluster cluster)
    {
        (_cluster, _database) = (cluster, cluster.NewDatabase());
        File.WriteAllText(Path.Combine(cluster.Folder, "obvious.sql"), Script);
    }

    public Traffic Run(int budgets, int clients, int seconds)
    {
        _cluster.Sql(
            $"""
            SET search_path = public;
            DROP TABLE IF EXISTS budgets, decisions;
            CREATE TABLE budgets (id integer PRIMARY KEY, free numeric NOT NULL);
            CREATE TABLE decisions (id bigserial PRIMARY KEY, budget integer NOT NULL, arm text NOT NULL);
            INSERT INTO budgets SELECT generate_series(1, {budgets}), 1e12;
            """,
            _database);

        // pgbench counts the time that it takes to connect against its run, and this role needs no password.
        string url = $"postgres://postgres@127.0.0.1:{_cluster.Port}/{_database}";
        string report = PostgresCluster.Run(
            "pgbench",
            ["-n", "-M", "prepared", "-c", $"{clients}", "-T", $"{seconds}", "-D", $"budgets={budgets}", "-l",
             "-f", Path.Combine(_cluster.Folder, "obvious.sql"), $"--log-prefix={_cluster.Folder}/latency",
             url]);

        string log = Directory.GetFiles(_cluster.Folder, "latency.*").Single();
        double[] times = [.. File.ReadLines(log).Select(line => Word(line, 2) / 1000).Order()];
        File.Delete(log);
        double rate = Word(report.Split('\n').Single(line => line.StartsWith("tps = ", StringComparison.Ordinal)), 2);
        return new Traffic(times.Length, rate, times[times.Length / 2], times[times.Length * 99 / 100], times[^1]);
    }

    private static double Word(string line, int index) => double.Parse(line.Split(' ')[index], CultureInfo.InvariantCulture);
}
