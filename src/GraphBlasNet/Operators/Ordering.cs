using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra.Operators;

/// <summary>The smaller value, passing over NaN; "and" on bool.</summary>
public readonly struct Min<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => Numeric.Largest<T>();

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => "MIN";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Min<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => typeof(T) == typeof(bool) && !Unsafe.BitCast<T, bool>(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => right < left || TNumber.IsNaN(left) ? right : left;

    static bool IFormula.OnBooleans(bool left, bool right) => left & right;
}

/// <summary>The larger value, passing over NaN; "or" on bool.</summary>
public readonly struct Max<T> : IMonoid<T>, IFormula
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => Numeric.Smallest<T>();

    static T? IBinaryOperator<T>.Neutral => Identity;

    string? IBuiltInOperator.NativeName => "MAX";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, Max<T>>(left, right);

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static bool IsTerminal(T sum) => typeof(T) == typeof(bool) && Unsafe.BitCast<T, bool>(sum);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => right > left || TNumber.IsNaN(left) ? right : left;

    static bool IFormula.OnBooleans(bool left, bool right) => left | right;
}

/// <summary>One if the values are equal, else zero.</summary>
public readonly struct IsEqual<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => "ISEQ";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, IsEqual<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => left == right ? TNumber.One : TNumber.Zero;

    static bool IFormula.OnBooleans(bool left, bool right) => left == right;
}

/// <summary>One if the values differ, else zero.</summary>
public readonly struct IsNotEqual<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => "ISNE";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, IsNotEqual<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => left != right ? TNumber.One : TNumber.Zero;

    static bool IFormula.OnBooleans(bool left, bool right) => left != right;
}

/// <summary>One if the left value is less than the right, else zero.</summary>
public readonly struct IsLess<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => "ISLT";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, IsLess<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => left < right ? TNumber.One : TNumber.Zero;

    static bool IFormula.OnBooleans(bool left, bool right) => !left & right;
}

/// <summary>One if the left value is at most the right, else zero.</summary>
public readonly struct IsLessOrEqual<T> : IBinaryOperator<T>, IFormula
    where T : unmanaged
{
    string? IBuiltInOperator.NativeName => "ISLE";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.Apply<T, IsLessOrEqual<T>>(left, right);

    [MethodImpl(Compile.Inline)]
    static TNumber IFormula.OnNumbers<TNumber>(TNumber left, TNumber right) => left <= right ? TNumber.One : TNumber.Zero;

    static bool IFormula.OnBooleans(bool left, bool right) => !left | right;
}
