namespace GraphBlasNet.Algebra;

/// <summary>Powers of dense and bit matrices.</summary>
internal static class Squaring
{
    public static void RequirePower(int rowCount, int columnCount, long exponent)
    {
        if (exponent < 0)
            throw new ArgumentOutOfRangeException(null, $"The exponent must not be negative, but is {exponent}.");
        if (rowCount != columnCount)
            throw new ArgumentException($"Only a square matrix has powers; this one is {rowCount} by {columnCount}.");
    }

    /// <summary>A positive power, from the highest bit down, so that none beyond it is formed and overflows.</summary>
    public static TMatrix Raise<TMatrix>(TMatrix matrix, long exponent, Func<TMatrix, TMatrix, TMatrix> multiply)
    {
        var power = matrix;
        for (var bit = (int)long.Log2(exponent) - 1; bit >= 0; bit--)
        {
            power = multiply(power, power);
            if ((exponent >> bit & 1) != 0)
                power = multiply(power, matrix);
        }

        return power;
    }
}
