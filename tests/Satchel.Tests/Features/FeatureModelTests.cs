using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Satchel.Features;
using Satchel.Learning;

namespace Satchel.Tests.Features;

public sealed class FeatureModelTests
{
    private static readonly Terms Terms = new(Crowd.Spec(1000));

    [Fact]
    public void The_fit_is_the_mode_that_a_dense_Newton_method_finds()
    {
        // The features are correlated, and each group mostly gets one arm, which is the hard case for one term at a time.
        var crowd = new Crowd(1)
        {
            Rate = (visitor, arm) => SpecialFunctions.Logistic((0.5 * visitor.Size * arm) + (visitor.Group == arm ? 1 : -0.5)),
            Describe = visitor => [("group", $"g{visitor.Group}"), ("size", Math.Exp(visitor.Size + (0.5 * visitor.Group)))],
        };
        var model = new FeatureModel(Terms);
        var examples = Teach(model, crowd, 500, visitor => visitor.Index % 3 == 0 ? visitor.Index / 3 % 3 : visitor.Group % 3);
        for (int fit = 0; fit < 300; fit++)
        {
            model.Fit();
        }

        var design = Matrix<double>.Build.DenseOfRows(examples.Select(each => Row(model, each.Features, each.Arm)));
        var wins = Vector<double>.Build.DenseOfEnumerable(examples.Select(each => each.Won));
        var weights = Vector<double>.Build.Dense(design.ColumnCount);
        var hessian = Matrix<double>.Build.DenseIdentity(design.ColumnCount);
        for (int step = 0; step < 6; step++)
        {
            var rates = (design * weights).Map(SpecialFunctions.Logistic);
            hessian = design.TransposeThisAndMultiply(design.MapIndexed((row, _, x) => x * rates[row] * (1 - rates[row])))
                + Matrix<double>.Build.DenseIdentity(design.ColumnCount);
            weights += hessian.Cholesky().Solve(design.TransposeThisAndMultiply(wins - rates) - weights);
        }

        foreach (var (features, arm, _) in examples.Take(40))
        {
            double dense = Vector<double>.Build.DenseOfEnumerable(Row(model, features, arm)) * weights;
            Assert.Equal(dense, LogOdds(model, features, arm).Mean, 0.005);
        }

        // A term's variances are those given the other terms.
        var level = Vector<double>.Build.DenseOfEnumerable(Weights(model.Regressions[0].Terms[0], default, arm: 1));
        double variance = level * hessian.SubMatrix(0, level.Count, 0, level.Count).Solve(level);
        Assert.Equal(1, model.Regressions[0].Terms[0].Variances[1] / variance, 0.01);
    }

    [Fact]
    public void Examples_that_have_left_the_window_still_count()
    {
        static double Truth(double size, int group, int arm) => Math.Sin(1.5 * size) + (0.4 * group * (arm - 1)) - 1;
        var crowd = new Crowd(2) { Rate = (visitor, arm) => SpecialFunctions.Logistic(Truth(visitor.Size, visitor.Group, arm)) };
        var model = new FeatureModel(Terms);

        Teach(model, crowd, 60_000, visitor => visitor.Index % 3);

        // The 2,048 examples of one window alone would leave errors of about 0.15.
        double Error(Visitor visitor, int arm) =>
            LogOdds(model, crowd.Describe(visitor), arm).Mean - Truth(visitor.Size, visitor.Group, arm);
        var usual = Enumerable.Range(0, 300).Select(_ => crowd.Next()).Where(visitor => Math.Abs(visitor.Size) < 2);
        double squares = usual.Average(visitor => Math.Pow(Error(visitor, visitor.Index % 3), 2));
        Assert.InRange(Math.Sqrt(squares), 0, 0.07);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("skewed")]
    [InlineData("tiny")]
    [InlineData("huge and negative")]
    [InlineData("a time stamp")]
    [InlineData("often zero")]
    [InlineData("with freaks")]
    [InlineData("moving away")]
    public void A_number_needs_no_preparing(string shape)
    {
        double Written(Visitor visitor) => shape switch
        {
            "skewed" => Math.Exp(4 * visitor.Size),
            "tiny" => 1e-250 * Math.Exp(visitor.Size),
            "huge and negative" => -1e25 * Math.Exp(visitor.Size),
            "a time stamp" => 1.8e12 + (1000 * visitor.Size),
            "often zero" => Math.Max(0, visitor.Size),
            "with freaks" => visitor.Index % 150 == 7 ? 1e30 : visitor.Size,
            "moving away" => visitor.Index < 600 ? 0 : 100 + visitor.Size,
            _ => visitor.Size,
        };
        var crowd = new Crowd(3)
        {
            Rate = (visitor, _) => SpecialFunctions.Logistic(visitor.Size),
            Describe = visitor => [("size", Written(visitor))],
        };
        var model = new FeatureModel(Terms);

        Teach(model, crowd, 5000, visitor => visitor.Index % 3);

        Assert.All([0.4, 1.2], size => Assert.Equal(size, LogOdds(model, crowd.Describe(new(1000, 0, size)), 1).Mean, 0.3));
    }

    [Fact]
    public void Features_that_say_nothing_are_shrunk_away()
    {
        var crowd = new Crowd(4) { Rate = (_, arm) => 0.2 + (0.1 * arm) };
        var model = new FeatureModel(Terms);

        Teach(model, crowd, 3000, visitor => visitor.Index % 3);

        // Left to itself, an arm's effect for one group would be off by about 0.15.
        double[] logOdds = [.. Enumerable.Range(0, 200).Select(_ => LogOdds(model, crowd.Describe(crowd.Next()), 1).Mean)];
        Assert.InRange(MathNet.Numerics.Statistics.Statistics.StandardDeviation(logOdds), 0, 0.04);
    }

    [Fact]
    public void An_arm_borrows_what_the_others_learnt_but_its_own_evidence_rules()
    {
        var crowd = new Crowd(5) { Rate = (visitor, arm) => arm == 2 ? 0.995 : visitor.Group == 0 ? 0.2 : 0.02 };
        var model = new FeatureModel(Terms);
        Teach(model, crowd, 4000, visitor => visitor.Index % 2);
        double borrowed = LogOdds(model, [("group", "g0")], 2).Mean - LogOdds(model, [("group", "g1")], 2).Mean;

        Teach(model, crowd, 2000, _ => 2);

        Assert.InRange(borrowed, 1.5, 3.5);
        Assert.InRange(SpecialFunctions.Logistic(LogOdds(model, [("group", "g1"), ("size", 1)], 2).Mean), 0.98, 1);
    }

    [Fact]
    public void Values_that_have_stopped_coming_make_room_for_new_ones()
    {
        var coding = new CategoryCoding();
        FeatureValue[] Batch(string prefix) => [.. Enumerable.Range(0, 400).Select(i => (FeatureValue)$"{prefix}{i % 8}")];
        coding.Adapt(Batch("old"), room: 8, []);
        coding.Adapt(Batch("new"), room: 8, []);
        int whileFull = coding.Encode("new3").Index;

        List<int> cleared = [];
        coding.Adapt(Batch("new"), room: 8, cleared);

        Assert.Equal((CategoryCoding.Other, CategoryCoding.Other), (whileFull, coding.Encode("old3").Index));
        Assert.Equal(cleared.Order(), Batch("new").Select(value => coding.Encode(value).Index).Distinct().Order());
    }

    private static List<(FeatureValues Features, int Arm, double Won)> Teach(
        FeatureModel model, Crowd crowd, int count, Func<Visitor, int> armOf)
    {
        List<(FeatureValues Features, int Arm, double Won)> examples = [];
        for (int i = 0; i < count; i++)
        {
            var visitor = crowd.Next();
            int arm = armOf(visitor);
            examples.Add((crowd.Describe(visitor), arm, crowd.Wins(visitor, arm) ? 1 : 0));
            model.Learn(new Example(examples[i].Features, Sequence: 0, arm, Units: 1, Age: 0), [examples[i].Won, arm], period: 1);
            model.FitIfDue();
        }

        model.Fit();
        return examples;
    }

    private static Cell[] Cells(FeatureModel model, FeatureValues features)
    {
        var cells = new Cell[Terms.Features.Length + 1];
        model.Encoder.Encode(features, cells);
        return cells;
    }

    private static (double Mean, double Variance) LogOdds(FeatureModel model, FeatureValues features, int arm) =>
        model.Predictor.LogOdds(Cells(model, features), entry: 0, arm);

    /// <summary>A row of the design matrix, scaled so that every weight's prior is standard normal.</summary>
    private static IEnumerable<double> Row(FeatureModel model, FeatureValues features, int arm) =>
        model.Regressions[0].Terms.Zip(Cells(model, features)).SelectMany(each => Weights(each.First, each.Second, arm));

    private static IEnumerable<double> Weights(Term term, Cell cell, int arm)
    {
        var shapes = Enumerable.Range(0, term.Coding.Singles).Select(i => (Kind: TermPrior.Single, X: i == cell.Index ? 1.0 : 0));
        if (term.Coding.Knots is { } knots)
        {
            double At(int knot, int shape) => knots.Basis[((knot - 1) * Knots.Shapes) + shape];
            shapes = shapes.Concat(Enumerable.Range(0, Knots.Shapes).Select(shape => (
                shape == 0 ? TermPrior.Slope : TermPrior.Bend,
                double.Lerp(At(cell.Index, shape), At(cell.Index + 1, shape), cell.Part))));
        }

        var curve = ArmFeatures.Of(Terms);
        foreach (var (kind, x) in shapes)
        {
            for (int factor = 0; factor < term.Prior.Factors(curve); factor++)
            {
                var (scale, unit) = term.Prior.FactorScale(kind, factor, curve[factor].Deviation);
                yield return x * curve[factor].Values[arm] * unit * Math.Sqrt(scale?.Variance ?? 1);
            }

            for (int other = 0; other < Crowd.Arms.Length; other++)
            {
                double leeway = kind == TermPrior.Single ? term.Leeway[(cell.Index * Crowd.Arms.Length) + arm] : 0;
                yield return other == arm ? x * Math.Sqrt(term.Prior.OwnScale(kind).Variance + leeway) : 0;
            }
        }
    }
}
