using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>
/// A number that is not negative, with the digits of a double and an exponent that no graph can exhaust. It has no subtraction.
/// </summary>
internal readonly struct Wide
{
    /// <summary>Keeps every exponent far above that of zero, so that zero needs no case of its own.</summary>
    public const long Bias = 1L << 48;

    private const int FractionBits = 52;
    private const long DoubleBias = 1023;

    /// <summary>From 1 up to 2, or 0.</summary>
    public readonly double Mantissa;

    /// <summary>The power of two plus <see cref="Bias"/>, or 0.</summary>
    public readonly long Exponent;

    /// <summary>From any mantissa that is zero or a normal double, and a biased exponent.</summary>
    [MethodImpl(Compile.Inline)]
    public Wide(double mantissa, long exponent)
    {
        if (mantissa == 0)
            return;
        var bits = BitConverter.DoubleToInt64Bits(mantissa);
        var excess = (bits >> FractionBits) - DoubleBias;
        Mantissa = BitConverter.Int64BitsToDouble(bits - (excess << FractionBits));
        Exponent = exponent + excess;
    }

    [MethodImpl(Compile.Inline)]
    public static implicit operator Wide(double value) =>
        value < 1e-300 ? new(value * PowerOfTwo(64), Bias - 64) : new(value, Bias);

    [MethodImpl(Compile.Inline)]
    public static Wide operator *(Wide left, Wide right) =>
        new(left.Mantissa * right.Mantissa, left.Exponent + right.Exponent - Bias);

    [MethodImpl(Compile.Inline)]
    public static Wide operator /(Wide left, Wide right) =>
        new(left.Mantissa / right.Mantissa, left.Exponent - right.Exponent + Bias);

    [MethodImpl(Compile.Inline)]
    public static Wide operator +(Wide left, Wide right) => left.Plus(right.Mantissa, right.Exponent);

    /// <summary>This plus a product, with one normalisation.</summary>
    [MethodImpl(Compile.Inline)]
    public Wide PlusProduct(Wide left, Wide right) =>
        Plus(left.Mantissa * right.Mantissa, left.Exponent + right.Exponent - Bias);

    /// <summary>The nearest double: zero or infinity beyond their range.</summary>
    public double ToDouble() => Math.ScaleB(Mantissa, (int)Math.Clamp(Exponent - Bias, -2 * DoubleBias, 2 * DoubleBias));

    /// <summary>Zero for an exponent below those of normal doubles.</summary>
    [MethodImpl(Compile.Inline)]
    private static double PowerOfTwo(long exponent) =>
        BitConverter.Int64BitsToDouble(Math.Max(exponent + DoubleBias, 0) << FractionBits);

    [MethodImpl(Compile.Inline)]
    private Wide Plus(double mantissa, long exponent)
    {
        var larger = Math.Max(Exponent, exponent);
        return new(Mantissa * PowerOfTwo(Exponent - larger) + mantissa * PowerOfTwo(exponent - larger), larger);
    }
}
