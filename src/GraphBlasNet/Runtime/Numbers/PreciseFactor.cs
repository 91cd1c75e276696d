using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A positive number (High + Low) * 2^Exponent with High in [1, 2): a double-double of about 106 bits whose exponent cannot
/// overflow.
/// </summary>
internal readonly record struct PreciseFactor(double High, double Low, long Exponent)
{
    /// <summary>2^-98, a generous bound on the relative error of reading a rate, inverting it and multiplying by it.</summary>
    public const double StepError = 1.0 / (1L << 49) / (1L << 49);

    public static PreciseFactor One => new(1, 0, 0);

    public PreciseFactor Reciprocal
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            var guess = 1 / High;
            return Normalize(guess, guess * (Math.FusedMultiplyAdd(-guess, High, 1) - (guess * Low)), -Exponent);
        }
    }

    /// <summary>The number less one, to full relative precision however near to one it is.</summary>
    public double Excess => Scale(High, Exponent) is var high && double.IsFinite(high) ? high - 1 + Scale(Low, Exponent) : high;

    [MethodImpl(Compile.Inline)]
    public static PreciseFactor operator *(PreciseFactor left, PreciseFactor right)
    {
        var product = left.High * right.High;
        var rest = Math.FusedMultiplyAdd(left.High, right.High, -product) + ((left.High * right.Low) + (left.Low * right.High));
        return Normalize(product, rest, left.Exponent + right.Exponent);
    }

    public static PreciseFactor Quotient(double dividend, double divisor)
    {
        var high = dividend / divisor;
        return Normalize(high, Math.FusedMultiplyAdd(-high, divisor, dividend) / divisor, 0);
    }

    [MethodImpl(Compile.Inline)]
    public static PreciseFactor Normalize(double high, double low, long exponent)
    {
        var sum = high + low;
        var shift = (BitConverter.DoubleToInt64Bits(sum) >> 52) - 1023;
        var scale = PowerOfTwo(-shift);
        return new(sum * scale, (low - (sum - high)) * scale, exponent + shift);
    }

    /// <summary>The value times 2^exponent, which is infinite or zero beyond the range of a double.</summary>
    [MethodImpl(Compile.Inline)]
    public static double Scale(double value, long exponent) =>
        exponent is > -1022 and < 1023
            ? value * PowerOfTwo(exponent)
            : Math.ScaleB(value, (int)Math.Clamp(exponent, -4000, 4000));

    public double ToDouble() => Scale(High, Exponent);

    /// <summary>
    /// Rounds to a double, and says whether every number within a relative error of this one would round the same (Ziv's test).
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public bool TryRound(double error, out double rounded)
    {
        rounded = ToDouble();
        return High + (Low + (High * error)) == High + (Low - (High * error));
    }

    [MethodImpl(Compile.Inline)]
    private static double PowerOfTwo(long exponent) => BitConverter.Int64BitsToDouble((exponent + 1023) << 52);
}
