namespace Satchel.Tests.Learning;

public class StakeTests
{
    /// <summary>The cheap arms use a twentieth of their max and the dear ones all of it, which nothing foretells.</summary>
    [Fact]
    public void A_split_does_not_stake_a_tight_budget_on_an_arm_that_it_hardly_knows()
    {
        const int Periods = 80, Demand = 400;
        decimal[] most = [0.13m, 0.25m, 0.84m, 0.99m, 0.05m, 0.4m], cost = [0.0065m, 0.0125m, 0.84m, 0.99m, 0.05m, 0.02m];
        var spec = World.Spec(DecideMode.Split, Periods, Demand, arms: 6, budget: 100) with
        {
            Arms = [.. most.Select((max, arm) => World.Model(arm, max))],
        };

        Assert.All(Enumerable.Range(0, 8), seed =>
        {
            double[] shares = new World(spec, Demand, seed, (arm, _) => (0.8, cost[arm])).Play(Periods);

            Assert.InRange(Periods * Demand * ((shares[2] * 0.84) + (shares[3] * 0.99)), 0, 12);
        });
    }
}
