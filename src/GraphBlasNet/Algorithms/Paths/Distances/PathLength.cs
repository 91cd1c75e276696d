using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A sum of weights in twice a double's precision, with each weight taken at the top of what rounding may have made of it.
/// So 0.3 - 0.1 - 0.2 is not negative, while 1 - 1.000000000001 is, even at the end of a long path.
/// </summary>
internal readonly record struct PathLength(double High, double Low)
{
    /// <summary>The relative doubt in a weight: a few roundings.</summary>
    public const double Doubt = 1.0 / (1L << 50);

    private const double LargestExactInteger = 1L << 53;

    public static PathLength Infinite => new(double.PositiveInfinity, 0);

    /// <summary>Knuth's two-sum keeps what the addition rounds away. A whole number is taken to be exact.</summary>
    [MethodImpl(Compile.Inline)]
    public PathLength Plus(double weight)
    {
        var sum = High + weight;
        var added = sum - High;
        var doubt = Math.Abs(weight) <= LargestExactInteger && weight == Math.Floor(weight) ? 0 : Doubt * Math.Abs(weight);
        var rest = High - (sum - added) + (weight - added) + Low + doubt;
        var high = sum + rest;
        return new(high, rest - (high - sum));
    }

    [MethodImpl(Compile.Inline)]
    public bool IsBelow(PathLength other) => High < other.High || (High == other.High && Low < other.Low);
}
