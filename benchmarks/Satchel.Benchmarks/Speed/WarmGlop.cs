using Google.OrTools.LinearSolver;

namespace Satchel.Benchmarks.Speed;

/// <summary>The peer: one GLOP model that is kept between solves, as a careful user of OR-Tools would keep it.</summary>
internal sealed class WarmGlop : IDisposable
{
    private readonly Solver _solver = Solver.CreateSolver("GLOP");
    private readonly Variable[] _shares;
    private readonly Objective _objective;

    public WarmGlop(double[] table, double[] capacity, int arms)
    {
        _shares = [.. Enumerable.Range(0, arms).Select(arm => _solver.MakeNumVar(0, 1, $"u{arm}"))];
        foreach (var (resource, limit) in capacity.Append(1).Index())
        {
            var row = _solver.MakeConstraint(double.NegativeInfinity, limit);
            for (int arm = 0; arm < arms; arm++)
            {
                row.SetCoefficient(_shares[arm], resource < capacity.Length ? table[((resource + 1) * arms) + arm] : 1);
            }
        }

        _objective = _solver.Objective();
        _objective.SetMaximization();
    }

    /// <summary>Only the rewards change, which favours GLOP: Satchel's solver starts from nothing each time.</summary>
    public double Solve(double[] table)
    {
        for (int arm = 0; arm < _shares.Length; arm++)
        {
            _objective.SetCoefficient(_shares[arm], table[arm]);
        }

        _solver.Solve();
        return _objective.Value();
    }

    public void Dispose() => _solver.Dispose();
}
