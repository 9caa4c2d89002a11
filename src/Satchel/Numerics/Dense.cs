namespace Satchel.Numerics;

/// <summary>
/// Small vectors and matrices, by rows, in place. Sums go in one order, so every processor gives the same bits.
/// </summary>
internal static class Dense
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static void AddScaled(Span<double> to, ReadOnlySpan<double> from, double factor)
    {
        for (int i = 0; i < to.Length; i++)
        {
            to[i] += factor * from[i];
        }
    }

    /// <summary>Gauss-Jordan in place. A positive definite matrix needs no pivoting.</summary>
    public static void Invert(Span<double> matrix, int size)
    {
        for (int k = 0; k < size; k++)
        {
            var pivot = matrix.Slice(k * size, size);
            double scale = 1 / pivot[k];
            pivot[k] = 1;
            foreach (ref double each in pivot)
            {
                each *= scale;
            }

            for (int i = 0; i < size; i++)
            {
                if (i != k)
                {
                    var row = matrix.Slice(i * size, size);
                    double factor = row[k];
                    row[k] = 0;
                    AddScaled(row, pivot, -factor);
                }
            }
        }
    }
}
