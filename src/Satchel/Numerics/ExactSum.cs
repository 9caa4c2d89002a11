using System.Runtime.CompilerServices;

namespace Satchel.Numerics;

/// <summary>
/// A sum that keeps its rounding error (Knuth's two-sum), so that adding 10¹⁵ and taking it back leaves no trace.
/// </summary>
internal struct ExactSum
{
    private double _rounded, _error;

    public readonly double Value => _rounded + _error;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double term)
    {
        double sum = _rounded + term;
        double taken = sum - _rounded;
        _error += _rounded - (sum - taken) + (term - taken);
        _rounded = sum;
    }

    public void Add(in ExactSum other)
    {
        Add(other._rounded);
        Add(other._error);
    }

    public void Scale(double powerOfTwo) => (_rounded, _error) = (_rounded * powerOfTwo, _error * powerOfTwo);
}
