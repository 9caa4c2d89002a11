using Satchel.Simulation;

namespace Satchel.Files.Tests.Campaigns;

public sealed class RequestTableTests : IDisposable
{
    private const string Campaign = """
        name: asks
        periods: 1
        decide: per-request
        budgets: { usd: 1 }
        features: { task: category, tone: number }
        arms:
          - { name: small, max: { reward: 1 } }
          - { name: large, max: { reward: 1, usd: 0.5 } }
        simulation:
          demand: [3]
          requests: t.csv

        """;

    private const string Table = "task,tone,reward:small,reward:large,usd:large\ntotal,-1.5,0,1,0.25\n#7,,1,1,0.5\n,2,1,0,0\n";

    private readonly CampaignFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Table)]
    [InlineData(Table + "Total,,2,2,0.75\n")]
    [InlineData(
        "USD:Large;Tone;id;Task;reward:large;reward:small\n0,25;-1,5;1;total;yes;no\n0,5;n/a;2;#7;yes;yes\n0;2;3;;no;yes\n")]
    public void Each_row_has_its_features_and_every_arms_outcome(string table)
    {
        var requests = Read(table).Market.Deal(new Random(0));

        string Next(int _)
        {
            var (features, small, large) = (requests.Next(), new double[2], new double[2]);
            requests.Serve(0, small);
            requests.Serve(1, large);
            return FormattableString.Invariant($"{features}: {small[0]} {small[1]}, {large[0]} {large[1]}");
        }

        Assert.Equal(
            ["task=#7: 1 0, 1 0.5", "task=total, tone=-1.5: 0 0, 1 0.25", "tone=2: 1 0, 0 0"],
            Enumerable.Range(0, 3).Select(Next).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_value_above_its_max_is_cut_with_a_warning()
    {
        _folder.Write("t.csv", Table.Replace("0.5\n", "0.7\n", StringComparison.Ordinal));
        var file = _folder.Open(Campaign);
        double[] means = new double[2];

        file.ReadScenario().Market.Mean(1, means);

        Assert.Equal(0.25, means[1], 1e-12);
        Assert.Contains("'usd:large' down to the arm's max (line 3)", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("tone,", "mood,", "The table has no column 'tone'. Its columns are 'task', 'mood'")]
    [InlineData("usd:large", "usd:huge", "The table has no column 'usd:large'")]
    [InlineData("-1.5", "cold", "line 2: 'cold' in the column 'tone' is not a number")]
    [InlineData(",2,1,0,0", ",2,,0,0", "line 4: '' in the column 'reward:small' is not a number, but a simulation needs")]
    [InlineData(",2,1,0,0", ",2,-1,0,0", "line 4: '-1' in the column 'reward:small' is negative")]
    [InlineData("#7", "\"a\tb\"", "line 3: 'a b' in the column 'task' is no category")]
    public void A_broken_table_is_refused_with_the_cause(string right, string wrong, string message) =>
        Assert.Contains(message, _folder.Refusal(() => Read(Table.Replace(right, wrong, StringComparison.Ordinal))));

    [Theory]
    [InlineData("  outcomes: fixed", "line 12: simulation.requests gives the outcomes, so simulation.outcomes has no use")]
    [InlineData("  noise: per-period", "simulation.noise is per-period, but each of the requests has its own outcomes")]
    public void A_key_that_contradicts_the_requests_is_refused(string key, string message) =>
        Assert.Contains(message, _folder.Refusal(() => Read(Table, key).Checked()));

    private Scenario Read(string table, string more = "")
    {
        _folder.Write("t.csv", table);
        return _folder.Open(Campaign + more).ReadScenario();
    }
}
