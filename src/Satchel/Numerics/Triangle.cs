namespace Satchel.Numerics;

/// <summary>A symmetric or lower-triangular matrix, packed row by row.</summary>
internal static class Triangle
{
    public static int Size(int order) => order * (order + 1) / 2;

    public static int Index(int row, int column) => row >= column ? Size(row) + column : Size(column) + row;

    /// <summary>
    /// Replaces a correlation matrix by its Cholesky factor. A singular or slightly indefinite one keeps unit variances.
    /// </summary>
    public static void Cholesky(Span<double> matrix, int order)
    {
        for (int row = 0; row < order; row++)
        {
            var current = matrix.Slice(Size(row), row + 1);
            double unexplained = 1;
            for (int column = 0; column < row; column++)
            {
                var above = matrix.Slice(Size(column), column + 1);
                double rest = current[column];
                for (int k = 0; k < column; k++)
                {
                    rest -= current[k] * above[k];
                }

                double most = Math.Sqrt(unexplained);
                current[column] = above[column] > 1e-6 ? Math.Clamp(rest / above[column], -most, most) : 0;
                unexplained = Math.Max(0, unexplained - (current[column] * current[column]));
            }

            current[row] = Math.Sqrt(unexplained);
        }
    }
}
