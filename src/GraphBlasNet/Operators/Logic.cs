using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra.Operators;

/// <summary>One if either value is not zero, else zero.</summary>
public readonly struct LogicalOr<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => default;

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => "LOR";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, LogicalOr<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => Numeric.IsTruthy(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) =>
        !TNumber.IsZero(left) || !TNumber.IsZero(right) ? TNumber.One : TNumber.Zero;

    static bool IFormula.OnBooleans(bool left, bool right) => left | right;
}

/// <summary>One if neither value is zero, else zero.</summary>
public readonly struct LogicalAnd<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => Numeric.One<T>();

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => "LAND";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, LogicalAnd<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => !Numeric.IsTruthy(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) =>
        !TNumber.IsZero(left) && !TNumber.IsZero(right) ? TNumber.One : TNumber.Zero;

    static bool IFormula.OnBooleans(bool left, bool right) => left & right;
}
