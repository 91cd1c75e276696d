using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra.Operators;

/// <summary>Addition; "or" on bool. Integer overflow throws <see cref="OverflowException"/>.</summary>
public readonly struct Plus<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => default;

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => Numeric.IsInteger<T>() ? null : "PLUS";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Plus<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => typeof(T) == typeof(bool) && Unsafe.BitCast<T, bool>(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => checked(left + right);

    static bool IFormula.OnBooleans(bool left, bool right) => left | right;
}

/// <summary>Subtraction; "exclusive or" on bool. Integer overflow throws <see cref="OverflowException"/>.</summary>
public readonly struct Minus<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => Numeric.IsInteger<T>() ? null : "MINUS";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Minus<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => checked(left - right);

    static bool IFormula.OnBooleans(bool left, bool right) => left ^ right;
}

/// <summary>Multiplication; "and" on bool. Integer overflow throws <see cref="OverflowException"/>.</summary>
public readonly struct Times<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => Numeric.One<T>();

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => Numeric.IsInteger<T>() ? null : "TIMES";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Times<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => typeof(T) == typeof(bool) && !Unsafe.BitCast<T, bool>(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => checked(left * right);

    static bool IFormula.OnBooleans(bool left, bool right) => left & right;
}

/// <summary>Division as in C#; the left value on bool.</summary>
public readonly struct Divide<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => Numeric.IsInteger<T>() ? null : "DIV";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Divide<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => checked(left / right);

    static bool IFormula.OnBooleans(bool left, bool right) => left;
}

/// <summary>The distance between two values. Integer overflow throws <see cref="OverflowException"/>.</summary>
public readonly struct AbsoluteDifference<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => null;

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, AbsoluteDifference<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) =>
        typeof(TNumber) == typeof(double) || typeof(TNumber) == typeof(float)
            ? TNumber.Abs(left - right)
            : checked(TNumber.Max(left, right) - TNumber.Min(left, right));

    static bool IFormula.OnBooleans(bool left, bool right) => left ^ right;
}
