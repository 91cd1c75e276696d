using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>
/// A number from zero up, with a double's digits and a 64-bit exponent: <c>Digits × 2^(256 × Scale)</c>. Path counts need it,
/// since those of a single level can lie further apart than any common scaling of doubles could span.
/// </summary>
/// <param name="Digits">Zero, or from 1 up to 2^256.</param>
/// <param name="Scale">The exponent, in steps of 256 bits.</param>
internal readonly record struct ScaledCount(double Digits, long Scale)
{
    private const int StepBits = 256;
    private const double Step = 1.157920892373162E+77;

    public static ScaledCount One => new(1, 0);

    public static Op<ScaledCount> Times { get; } = Op<ScaledCount>.Create((a, b) =>
        Normal(a.Digits * b.Digits, a.Scale + b.Scale));

    public static Op<ScaledCount> Divide { get; } = Op<ScaledCount>.Create((a, b) =>
        Normal(a.Digits / b.Digits, a.Scale - b.Scale));

    public double ToDouble() => Math.ScaleB(Digits, StepBits * (int)Math.Clamp(Scale, -8, 8));

    [MethodImpl(Compile.Inline)]
    private static ScaledCount Normal(double digits, long scale) =>
        digits >= Step ? new(digits / Step, scale + 1) : digits < 1 ? new(digits * Step, scale - 1) : new(digits, scale);

    public readonly struct Plus : IMonoid<ScaledCount>
    {
        public static ScaledCount Identity => default;

        [MethodImpl(Compile.Inline)]
        public static ScaledCount Invoke(ScaledCount left, ScaledCount right)
        {
            if (left.Digits == 0 || right.Digits == 0)
                return left.Digits == 0 ? right : left;
            var (large, small) = left.Scale >= right.Scale ? (left, right) : (right, left);
            var gap = large.Scale - small.Scale;
            return gap > 1 ? large : Normal(large.Digits + (gap == 0 ? small.Digits : small.Digits / Step), large.Scale);
        }
    }
}
