using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra.Operators;

// Functions of one value are operators that ignore their right argument, so that they share the element-wise kernels.

/// <summary>The absolute value.</summary>
internal readonly struct Abs<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => Numeric.IsInteger<T>() ? null : "ABS";

    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Abs<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => TNumber.Abs(left);

    static bool IFormula.OnBooleans(bool left, bool right) => left;
}

/// <summary>The additive inverse.</summary>
internal readonly struct Negate<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => Numeric.IsInteger<T>() ? null : "AINV";

    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Negate<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => checked(-left);

    static bool IFormula.OnBooleans(bool left, bool right) => left;
}

/// <summary>One for zero, else zero.</summary>
internal readonly struct Not<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => "LNOT";

    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Not<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => TNumber.IsZero(left) ? TNumber.One : TNumber.Zero;

    static bool IFormula.OnBooleans(bool left, bool right) => !left;
}
