using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Satchel.Numerics;

/// <summary>
/// Small vectors and matrices, by rows, in place; alone, or four side by side. Sums go in one order, so every processor gives the
/// same bits. The first argument sets the length.
/// </summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four Dot(ReadOnlySpan<double> a, ReadOnlySpan<Four> b)
    {
        var sum = Four.Zero;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four Dot(ReadOnlySpan<Four> a, ReadOnlySpan<Four> b)
    {
        var sum = Four.Zero;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<Four> to, ReadOnlySpan<Four> from, Four factor)
    {
        for (int i = 0; i < to.Length; i++)
        {
            to[i] += factor * from[i];
        }
    }

    /// <summary>Gauss-Jordan. A positive definite matrix needs no pivoting.</summary>
    public static void Invert(Span<double> matrix, int size)
    {
        for (int k = 0; k < size; k++)
        {
            var pivot = matrix.Slice(k * size, size);
            (double scale, pivot[k]) = (1 / pivot[k], 1);
            foreach (ref double each in pivot)
            {
                each *= scale;
            }

            for (int i = 0; i < size; i++)
            {
                var row = matrix.Slice(i * size, size);
                if (i != k)
                {
                    (double factor, row[k]) = (row[k], 0);
                    AddScaled(row, pivot, -factor);
                }
            }
        }
    }

    public static void Invert(Span<Four> matrices, int size)
    {
        for (int k = 0; k < size; k++)
        {
            var pivot = matrices.Slice(k * size, size);
            (var scale, pivot[k]) = (Four.One / pivot[k], Four.One);
            foreach (ref var each in pivot)
            {
                each *= scale;
            }

            for (int i = 0; i < size; i++)
            {
                var row = matrices.Slice(i * size, size);
                if (i != k)
                {
                    (var factor, row[k]) = (row[k], Four.Zero);
                    AddScaled(row, pivot, -factor);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<double> to, ReadOnlySpan<double> from, double factor)
    {
        int i = 0;
        for (; i <= to.Length - Four.Count; i += Four.Count)
        {
            (Vector256.Create<double>(to[i..]) + (factor * Vector256.Create(from[i..]))).CopyTo(to[i..]);
        }

        for (; i < to.Length; i++)
        {
            to[i] += factor * from[i];
        }
    }
}
