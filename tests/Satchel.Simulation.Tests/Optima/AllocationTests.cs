using Google.OrTools.LinearSolver;
using Satchel.Numerics;

namespace Satchel.Simulation.Tests.Optima;

public sealed class AllocationTests
{
    [Theory]
    [InlineData(2, 2, 0)]
    [InlineData(3, 3, 1)]
    [InlineData(300, 6, 1)]
    [InlineData(200, 5, 3)]
    [InlineData(60, 8, 10)]
    [InlineData(20, 6, 32)]
    public void It_finds_the_optimum_that_glop_finds_with_a_mix_that_keeps_the_budgets(int count, int arms, int resources)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var (cases, budgets) = Instance(new SeededRandom(seed), count, arms, resources, hasTies: seed % 3 == 0);
            if (seed % 4 == 1 && resources > 1)
            {
                budgets[0] = 0;
            }

            var allocation = new Allocation(cases, budgets, new bool[arms]);

            double optimum = Glop(cases, budgets);
            double[] totals = Totals(cases, allocation);
            Assert.Equal(optimum, allocation.Reward, 1e-7 * optimum);
            Assert.Equal(optimum, totals[0], 1e-7 * optimum);
            Assert.All(budgets.Zip(totals[1..]), each => Assert.InRange(each.Second, 0, each.First * (1 + 1e-7)));
        }
    }

    [Fact]
    public void A_price_is_what_a_little_more_of_its_budget_earns()
    {
        var (cases, budgets) = Instance(new SeededRandom(1), 100, 5, 3, hasTies: false);
        var allocation = new Allocation(cases, budgets, new bool[5]);

        Assert.Contains(allocation.Prices, price => price > 0);
        foreach (var (resource, price) in allocation.Prices.Index())
        {
            double more = 1e-4 * budgets[resource];
            double[] larger = [.. budgets.Select((budget, each) => each == resource ? budget + more : budget)];
            Assert.Equal(price, (Glop(cases, larger) - Glop(cases, budgets)) / more, 0.01 * price + 1e-9);
        }
    }

    /// <summary>Resources have very different units. With ties, every cell is 0 or 1 of them, as clicks are.</summary>
    private static (Cases Cases, double[] Budgets) Instance(SeededRandom random, int count, int arms, int resources, bool hasTies)
    {
        var cases = new Cases(arms, resources + 1);
        double[] scales = [.. Enumerable.Range(0, resources + 1).Select(_ => Math.Pow(10, random.Next(-3, 4)))];
        double Cell(int at) => scales[at % scales.Length] * (hasTies ? random.Next(2) : Math.Max(0, random.NextDouble() - 0.2));
        for (int index = 0; index < count; index++)
        {
            cases.Add(random.Next(100), [.. Enumerable.Range(0, arms * scales.Length).Select(Cell)]);
        }

        return (cases, [.. scales[1..].Select(scale => scale * count * (2 + (20 * random.NextDouble())))]);
    }

    private static double[] Totals(Cases cases, Allocation allocation) =>
    [
        .. Enumerable.Range(0, cases.Entries).Select(entry => Enumerable.Range(0, cases.Count).Sum(
            index => cases.Units(index) * allocation.MixOf(index).Sum(part => part.Share * cases.Of(index, part.Arm)[entry]))),
    ];

    private static double Glop(Cases cases, double[] budgets)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var rows = Array.ConvertAll(budgets, budget => solver.MakeConstraint(0, budget));
        for (int index = 0; index < cases.Count; index++)
        {
            var demand = solver.MakeConstraint(0, cases.Units(index));
            for (int arm = 0; arm < cases.Arms; arm++)
            {
                var units = solver.MakeNumVar(0, double.PositiveInfinity, "");
                demand.SetCoefficient(units, 1);
                solver.Objective().SetCoefficient(units, cases.Of(index, arm)[0]);
                for (int resource = 0; resource < rows.Length; resource++)
                {
                    rows[resource].SetCoefficient(units, cases.Of(index, arm)[resource + 1]);
                }
            }
        }

        solver.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
