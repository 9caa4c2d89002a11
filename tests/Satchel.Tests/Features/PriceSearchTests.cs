using System.Runtime.Intrinsics;
using Google.OrTools.LinearSolver;
using Satchel.Features;
using Satchel.Numerics;

namespace Satchel.Tests.Features;

public sealed class PriceSearchTests
{
    [Fact]
    public void The_prices_keep_every_pace_and_are_duals_of_the_LP_that_GLOP_solves()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new SeededRandom(seed);
            int arms = random.Next(1, 9), resources = random.Next(1, 6), count = random.Next(1, 80);
            double[] units = [.. Enumerable.Range(0, resources + 1).Select(_ => Math.Pow(10, random.Next(-6, 9)))];
            float[] Draw() =>
                [.. Enumerable.Range(0, arms * units.Length).Select(i => (float)(units[i / arms] * random.NextDouble()))];

            // Requests that are all alike, as under useless features, make the dual's corners sharpest.
            float[] first = Draw();
            float[][] requests = [.. Enumerable.Range(0, count).Select(_ => seed % 3 == 0 ? first : Draw())];
            double[] pace = [.. units.Skip(1).Select(unit => unit * (0.05 + (0.6 * random.NextDouble())))];
            var panel = new Panel(arms, resources);
            panel.Start(count);
            for (int i = 0; i < count; i++)
            {
                panel.Set(i, requests[i]);
            }

            double[] prices = new double[resources];
            new PriceSearch(resources).Solve(panel, pace, temperature: 0.002, prices);

            double Surplus(float[] request, int arm) =>
                request[arm] - prices.Select((price, i) => price * request[((i + 1) * arms) + arm]).Sum();
            double dual = Dense.Dot(prices, pace)
                + requests.Average(request => Math.Max(0, Enumerable.Range(0, arms).Max(arm => Surplus(request, arm))));
            Assert.InRange(dual / Optimum(requests, arms, pace, units), 0.9999, 1.02);
            Assert.All(Enumerable.Range(0, resources), i => Assert.InRange(panel.Use(i), prices[i] > 0 ? 0.99 : 0, 1.01));
        }
    }

    [Fact]
    public void The_exponential_of_the_lanes_has_six_digits() => Assert.All(
        Enumerable.Range(-600, 1200).Select(tenths => tenths / 10f),
        power => Assert.Equal(1, Lanes.Exp(Vector256.Create(power))[0] / Math.Exp(power), 1e-6));

    private static double Optimum(float[][] requests, int arms, double[] pace, double[] units)
    {
        using var glop = Solver.CreateSolver("GLOP");
        Constraint[] budgets = [.. pace.Select((each, i) => glop.MakeConstraint(0, requests.Length * each / units[i + 1]))];
        foreach (float[] request in requests)
        {
            var one = glop.MakeConstraint(0, 1);
            for (int arm = 0; arm < arms; arm++)
            {
                var share = glop.MakeNumVar(0, 1, "");
                one.SetCoefficient(share, 1);
                glop.Objective().SetCoefficient(share, request[arm] / units[0]);
                for (int i = 0; i < budgets.Length; i++)
                {
                    budgets[i].SetCoefficient(share, request[((i + 1) * arms) + arm] / units[i + 1]);
                }
            }
        }

        glop.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, glop.Solve());
        return glop.Objective().Value() * units[0] / requests.Length;
    }
}
