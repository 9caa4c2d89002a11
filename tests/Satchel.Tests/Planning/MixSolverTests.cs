using Google.OrTools.LinearSolver;
using Satchel.Planning;

namespace Satchel.Tests.Planning;

public class MixSolverTests
{
    private static readonly IEnumerable<int> Seeds = Enumerable.Range(0, 1500);

    [Fact]
    public void The_value_and_the_duals_agree_with_or_tools() => Assert.All(Seeds, seed =>
    {
        var random = new Random(seed);
        var problem = Problem.Draw(random, () => 0.01 + random.NextDouble(), () => 0.02 + (0.7 * random.NextDouble()));

        var (solver, value) = problem.Solve();
        var (expected, duals) = problem.SolveWithGlop();

        Assert.Equal(expected, value, 1e-8);
        Assert.All(duals.Zip(solver.Prices.ToArray()), dual => Assert.Equal(dual.First, dual.Second, 1e-6));
    });

    /// <summary>
    /// Small whole numbers give ties, zero budgets and twin arms. Their duals are not unique, so they are checked by proof.
    /// </summary>
    [Fact]
    public void Degenerate_problems_have_or_tools_value_and_duals_that_prove_it() => Assert.All(Seeds, seed =>
    {
        var random = new Random(seed);
        var problem = Problem.Draw(random, () => random.Next(3), () => random.Next(4) / 2.0);

        Assert.Equal(problem.SolveWithGlop().Value, problem.Solve().Value, 1e-8);
        problem.AssertOptimal();
    });

    [Fact]
    public void Badly_scaled_problems_are_solved_as_well_as_their_well_scaled_twins() => Assert.All(Seeds, seed =>
    {
        var random = new Random(seed);
        var plain = Problem.Draw(
            random, () => Math.Pow(10, -4 * random.NextDouble()), () => Math.Pow(10, -4 * random.NextDouble()));
        double[] units = [.. Enumerable.Range(0, plain.Capacity.Length + 1).Select(_ => Math.Pow(10, random.Next(-12, 16)))];
        var scaled = new Problem(
            plain.Arms,
            [.. plain.Table.Select((cell, index) => cell * units[index / plain.Arms])],
            [.. plain.Capacity.Select((capacity, resource) => capacity * units[resource + 1])]);

        Assert.Equal(1, scaled.Solve().Value / units[0] / plain.Solve().Value, 1e-8);
        scaled.AssertOptimal();
    });

    [Fact]
    public void A_tiny_cost_beside_a_huge_budget_is_not_lost()
    {
        var (solver, value) = new Problem(2, [1, 5, 0.000002, 0.000004, 3, 1], [0.000003, 1e9]).Solve();

        Assert.Equal(3.75, value, 1e-9);
        Assert.Equal(1.25e6, solver.Prices[0], 1e-3);
        Assert.Equal(0.25, solver.Mix[2], 1e-12);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 2)]
    [InlineData(3, 0)]
    [InlineData(3, 2)]
    public void With_nothing_to_earn_the_mix_is_none(int arms, int resources)
    {
        var (solver, value) = new Problem(arms, new double[arms * (resources + 1)], new double[resources]).Solve();

        Assert.Equal((0, 1), (value, solver.Mix[arms]));
    }

    [Fact]
    public void A_solve_allocates_nothing()
    {
        var problem = new Problem(2, [1, 5, 1, 4], [2]);
        var (solver, _) = problem.Solve();

        long before = GC.GetAllocatedBytesForCurrentThread();
        solver.Solve(problem.Table, problem.Capacity);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private sealed record Problem(int Arms, double[] Table, double[] Capacity)
    {
        public static Problem Draw(Random random, Func<double> cell, Func<double> capacity)
        {
            int arms = random.Next(1, 25), resources = random.Next(0, 7);
            double[] table = [.. Enumerable.Range(0, arms * (resources + 1)).Select(_ => cell())];
            return new(arms, table, [.. Enumerable.Range(0, resources).Select(_ => capacity())]);
        }

        public (MixSolver Solver, double Value) Solve()
        {
            var solver = new MixSolver(Arms, Capacity.Length);
            return (solver, solver.Solve(Table, Capacity));
        }

        /// <summary>A feasible mix and feasible duals with the same value are both optimal.</summary>
        public void AssertOptimal()
        {
            var (solver, value) = Solve();
            double[] mix = solver.Mix.ToArray(), prices = solver.Prices.ToArray();
            double Row(int entry) => Enumerable.Range(0, Arms).Sum(arm => mix[arm] * Table[(entry * Arms) + arm]);
            double slack = 1e-7 * Table[..Arms].Max();

            Assert.All([.. mix, .. prices], each => Assert.True(each >= 0));
            Assert.Equal(1, mix.Sum(), 1e-8);
            Assert.All(Capacity.Index(), capacity => Assert.True(Row(capacity.Index + 1) <= capacity.Item * (1 + 1e-8)));
            Assert.All(Enumerable.Range(0, Arms), arm => Assert.True(solver.Surplus(Table, arm) <= solver.DemandPrice + slack));
            Assert.Equal(value, Row(0), 1e-8 * value);
            Assert.Equal(
                value, solver.DemandPrice + prices.Zip(Capacity, (price, capacity) => price * capacity).Sum(), 1e-8 * value);
        }

        public (double Value, double[] Duals) SolveWithGlop()
        {
            using var glop = Solver.CreateSolver("GLOP");
            Constraint[] rows =
                [.. Capacity.Append(1).Select(capacity => glop.MakeConstraint(double.NegativeInfinity, capacity))];
            for (int arm = 0; arm < Arms; arm++)
            {
                var share = glop.MakeNumVar(0, double.PositiveInfinity, $"u{arm}");
                glop.Objective().SetCoefficient(share, Table[arm]);
                for (int row = 0; row < rows.Length; row++)
                {
                    rows[row].SetCoefficient(share, row < Capacity.Length ? Table[((row + 1) * Arms) + arm] : 1);
                }
            }

            glop.Objective().SetMaximization();
            Assert.Equal(Solver.ResultStatus.OPTIMAL, glop.Solve());
            return (glop.Objective().Value(), [.. rows[..^1].Select(row => row.DualValue())]);
        }
    }
}
