namespace GraphBlasNet.Algebra;

/// <summary>Powers by repeated squaring.</summary>
internal static class MatrixPower
{
    public static SparseMatrix<T> Raise<T>(MatrixView<T> matrix, long exponent, Semiring<T> semiring)
        where T : unmanaged
    {
        if (exponent == 0)
        {
            using var diagonal = new SparseVector<T>(matrix.RowCount);
            diagonal[..] = MultiplicativeIdentity(semiring);
            return diagonal.AsDiagonal().ToMatrix();
        }

        // From the highest bit down, so that no power beyond the one asked for is formed and overflows.
        var power = ((MatrixExpression<T>)matrix).ToMatrix();
        try
        {
            for (var bit = (int)long.Log2(exponent) - 1; bit >= 0; bit--)
            {
                power[.., ..] = power.Multiply(power, semiring);
                if ((exponent >> bit & 1) != 0)
                    power[.., ..] = power.Multiply(matrix, semiring);
            }

            return power;
        }
        catch
        {
            power.Dispose();
            throw;
        }
    }

    public static T MultiplicativeIdentity<T>(Semiring<T> semiring)
        where T : unmanaged =>
        semiring.Multiply == Op<T>.Pair
            ? Operators.Numeric.One<T>()
            : semiring.Multiply.Neutral
                ?? throw new ArgumentException("Power 0 needs a semiring whose multiplication has a neutral value.");
}
