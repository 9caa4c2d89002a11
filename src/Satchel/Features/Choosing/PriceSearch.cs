using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// Finds the prices at which a panel uses no resource faster than its pace, and pays only for those that it uses at that pace.
/// They minimise the dual of the panel's LP, which the softmax makes smooth: Newton's method, with a search along each step.
/// </summary>
internal sealed class PriceSearch(int resources)
{
    /// <summary>The part of its pace by which a resource's use may be off.</summary>
    private const double Tolerance = 0.003;

    private const int MostTries = 60;

    // Each price is for the pace's amount of its resource, so all are in reward for each request.
    private readonly double[] _at = new double[resources], _from = new double[resources], _step = new double[resources];
    private readonly double[] _slack = new double[resources], _matrix = new double[resources * resources];
    private readonly bool[] _free = new bool[resources];

    /// <summary>Moves the prices from where they are to the answer, and leaves the panel tried at them.</summary>
    public void Solve(Panel panel, ReadOnlySpan<double> pace, double temperature, Span<double> prices)
    {
        for (int i = 0; i < resources; i++)
        {
            _at[i] = Math.Min(prices[i] * pace[i], panel.BestReward);
        }

        Array.Clear(_step);
        Try(panel, pace, temperature);
        double reach = 0.1 * Math.Max(_at.Sum(), temperature * panel.BestReward);
        for (int tries = 1; tries < MostTries && FindStep(panel, reach);)
        {
            _at.CopyTo(_from, 0);
            double start = Slope(), low = 0, high = double.PositiveInfinity, longest = Longest();
            double length = Math.Min(1, longest);
            while (tries++ < MostTries)
            {
                for (int i = 0; i < resources; i++)
                {
                    _at[i] = _step[i] < 0 && length >= -_from[i] / _step[i] ? 0 : _from[i] + (length * _step[i]);
                }

                Try(panel, pace, temperature);
                double slope = Slope();
                if (Math.Abs(slope) <= -0.5 * start || (slope < 0 && length == longest))
                {
                    break;
                }

                (low, high) = slope < 0 ? (length, high) : (low, length);
                length = double.IsInfinity(high) ? Math.Min(4 * length, longest) : (low + high) / 2;
            }

            reach = Math.Max(reach / 2, 4 * length * _step.Sum(Math.Abs));
        }

        for (int i = 0; i < resources; i++)
        {
            prices[i] = _at[i] / pace[i];
        }
    }

    private void Try(Panel panel, ReadOnlySpan<double> pace, double temperature)
    {
        panel.Try(_at, pace, temperature);
        for (int i = 0; i < resources; i++)
        {
            _slack[i] = 1 - panel.Use(i);
        }
    }

    /// <summary>The dual's slope along the step. The slack is its gradient.</summary>
    private double Slope() => Dense.Dot(_slack, _step);

    /// <summary>How far the step can go before a price falls to 0.</summary>
    private double Longest()
    {
        double longest = double.PositiveInfinity;
        for (int i = 0; i < resources; i++)
        {
            longest = _step[i] < 0 ? Math.Min(longest, -_at[i] / _step[i]) : longest;
        }

        return longest;
    }

    /// <summary>Finds a Newton step that is damped to about a reach, unless the prices are right already.</summary>
    private bool FindStep(Panel panel, double reach)
    {
        double worst = 0;
        for (int i = 0; i < resources; i++)
        {
            _free[i] = _at[i] > 0 || _slack[i] < 0;
            worst = _free[i] ? Math.Max(worst, Math.Abs(_slack[i])) : worst;
        }

        for (bool blocked = worst > Tolerance; blocked;)
        {
            for (int at = 0; at < _matrix.Length; at++)
            {
                var (i, j) = Math.DivRem(at, resources);
                double curvature = _free[i] && _free[j] ? panel.Curvature(i, j) : 0;
                _matrix[at] = i == j ? (1.001 * Math.Max(0, curvature)) + (worst / reach) : curvature;
            }

            Dense.Invert(_matrix, resources);
            blocked = false;
            for (int i = 0; i < resources; i++)
            {
                _step[i] = _free[i] ? -Dense.Dot(_matrix.AsSpan(i * resources, resources), _slack) : 0;
                if (_at[i] == 0 && _step[i] < 0)
                {
                    (_free[i], blocked) = (false, true);
                }
            }
        }

        return worst > Tolerance && Slope() < 0;
    }
}
