using MathNet.Numerics.Distributions;
using Satchel.Numerics;
using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>Thompson sampling on the budget that is left over the demand still to come.</summary>
internal sealed class OaTs : IPolicy
{
    private const int Draws = 8;

    private MixSolver? _solver;
    private double[] _table = [], _capacity = [], _normals = [];

    public void Choose(Situation situation, Choice choice)
    {
        int arms = situation.Arms, entries = situation.Resources + 1;
        if (_solver?.Arms != arms || _solver.Resources != situation.Resources)
        {
            _solver = new MixSolver(arms, situation.Resources);
            (_table, _capacity, _normals) = (new double[arms * entries], new double[entries - 1], new double[entries]);
        }

        for (int i = 0; i < _capacity.Length; i++)
        {
            _capacity[i] = situation.Left(i) / situation.Remaining.Mean;
        }

        var posterior = situation.Posterior;
        for (int draw = 0; draw < Draws; draw++)
        {
            for (int arm = 0; arm < arms; arm++)
            {
                for (int entry = 0; entry < entries; entry++)
                {
                    _normals[entry] = Normal.Sample(situation.Random, 0, 1);
                    double z = 0;
                    for (int other = 0; other <= entry; other++)
                    {
                        z += posterior.Scatter.Factor[Triangle.Index(entry, other)] * _normals[other];
                    }

                    double drawn = posterior.Mean(arm, entry) + (z * posterior.Deviation(arm, entry));
                    _table[(entry * arms) + arm] = situation.IsOffered(arm) ? Math.Clamp(drawn, 0, situation.Terms.Max[arm][entry]) : 0;
                }
            }

            _solver.Solve(_table, _capacity);
            for (int arm = 0; arm <= arms; arm++)
            {
                choice.Mix[arm] += _solver.Mix[arm] / Draws;
            }

            for (int i = 0; i < _capacity.Length; i++)
            {
                choice.ShadowPrices[i] += _solver.Prices[i] / Draws;
            }
        }
    }
}
