using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra.Operators;

/// <summary>Addition in which integers wrap around, as in GraphBLAS.</summary>
public readonly struct WrappingPlus<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => default;

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => "PLUS";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, WrappingPlus<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => typeof(T) == typeof(bool) && Unsafe.BitCast<T, bool>(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => unchecked(left + right);

    static bool IFormula.OnBooleans(bool left, bool right) => left | right;
}

/// <summary>Subtraction in which integers wrap around, as in GraphBLAS.</summary>
public readonly struct WrappingMinus<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => "MINUS";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, WrappingMinus<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => unchecked(left - right);

    static bool IFormula.OnBooleans(bool left, bool right) => left ^ right;
}

/// <summary>Multiplication in which integers wrap around, as in GraphBLAS.</summary>
public readonly struct WrappingTimes<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => Numeric.One<T>();

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => "TIMES";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, WrappingTimes<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => typeof(T) == typeof(bool) && !Unsafe.BitCast<T, bool>(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => unchecked(left * right);

    static bool IFormula.OnBooleans(bool left, bool right) => left & right;
}
