using System.Globalization;
using System.Numerics;

namespace GraphBlasNet;

/// <summary>An exact fraction with a positive denominator, not reduced.</summary>
internal readonly record struct Ratio(BigInteger Numerator, BigInteger Denominator)
{
    private const long ExactInDouble = 1L << 53;

    public static Ratio One => new(1, 1);

    public int Sign => Numerator.Sign;

    public Ratio Reciprocal => new(Denominator * Sign, BigInteger.Abs(Numerator));

    public static Ratio operator *(Ratio left, Ratio right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Ratio operator +(Ratio left, Ratio right) =>
        new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>A finite double as the decimal that it prints as, so 0.1 is one tenth.</summary>
    public static Ratio Of(double value)
    {
        var (digits, exponent) = ShortestDecimal(value);
        return OfDecimal(digits, exponent);
    }

    public static Ratio OfDecimal(BigInteger digits, int exponent) =>
        exponent >= 0 ? new(digits * PowerOfTen(exponent), 1) : new(digits, PowerOfTen(-exponent));

    /// <summary>A decimal, <c>Digits</c> times 10 to the <c>Exponent</c>, equal to what a finite double prints as.</summary>
    public static (long Digits, int Exponent) ShortestDecimal(double value)
    {
        // No two decimals of 15 digits share a double, so one that reads back equal is the one.
        if (Math.Abs(value) < 1e15 && double.IsInteger(value))
            return ((long)value, 0);
        if (Math.Abs(value) < 1e9 && Math.Round(value * 1e6) is var millionths && millionths / 1e6 == value)
            return ((long)millionths, -6);

        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, "R", CultureInfo.InvariantCulture);
        var end = text[..length].IndexOf('E') is var mark and >= 0 ? mark : length;
        var exponent = end < length ? int.Parse(text[(end + 1)..length], CultureInfo.InvariantCulture) : 0;
        var digits = 0L;
        for (var i = 0; i < end; i++)
        {
            if (text[i] == '.')
                exponent -= end - i - 1;
            else if (text[i] != '-')
                digits = (digits * 10) + (text[i] - '0');
        }

        return (value < 0 ? -digits : digits, exponent);
    }

    /// <summary>Multiplies in pairs, so that a long chain costs a few large products and not one for each factor.</summary>
    public static Ratio Product(Span<Ratio> factors)
    {
        for (var stride = 1; stride < factors.Length; stride *= 2)
        {
            for (var i = 0; i + stride < factors.Length; i += 2 * stride)
                factors[i] *= factors[i + stride];
        }

        return factors.IsEmpty ? One : factors[0];
    }

    /// <summary>The nearest double, which is infinite or zero beyond their range.</summary>
    public double ToDouble()
    {
        if (Sign == 0)
            return 0;

        // A last bit that says whether anything was cut off makes the rounding to 53 bits the right one.
        var (quotient, isExact, exponent) = LeadingBits(60);
        return Sign * Math.ScaleB((long)quotient | (isExact ? 0L : 1L), (int)Math.Clamp(exponent, -4000, 4000));
    }

    /// <summary>The magnitude, which must not be zero.</summary>
    public PreciseFactor ToWide()
    {
        if (BigInteger.Abs(Numerator) < ExactInDouble && Denominator < ExactInDouble)
            return PreciseFactor.Quotient(Math.Abs((long)Numerator), (long)Denominator);
        var (quotient, _, exponent) = LeadingBits(110);
        var high = (double)(Int128)quotient;
        return PreciseFactor.Normalize(high, (double)((Int128)quotient - (Int128)high), exponent);
    }

    private static BigInteger PowerOfTen(int exponent) =>
        exponent switch { 0 => 1, 6 => 1_000_000, _ => BigInteger.Pow(10, exponent) };

    private (BigInteger Quotient, bool IsExact, long Exponent) LeadingBits(int bits)
    {
        var magnitude = BigInteger.Abs(Numerator);
        var shift = checked((int)(bits + Denominator.GetBitLength() - magnitude.GetBitLength()));
        var (quotient, remainder) = BigInteger.DivRem(magnitude << Math.Max(shift, 0), Denominator << Math.Max(-shift, 0));
        return (quotient, remainder.IsZero, -shift);
    }
}
