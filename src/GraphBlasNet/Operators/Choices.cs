using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra.Operators;

/// <summary>The left value.</summary>
public readonly struct First<T> : IBinaryOperator<T>, IBuiltInOperator
    where T : unmanaged
{
    /// <inheritdoc/>
    public static bool IgnoresRight => true;

    string? IBuiltInOperator.NativeName => "FIRST";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => left;
}

/// <summary>The right value.</summary>
public readonly struct Second<T> : IBinaryOperator<T>, IBuiltInOperator
    where T : unmanaged
{
    /// <inheritdoc/>
    public static bool IgnoresLeft => true;

    string? IBuiltInOperator.NativeName => "SECOND";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => right;
}

/// <summary>One, whatever the values.</summary>
public readonly struct Pair<T> : IBinaryOperator<T>, IBuiltInOperator
    where T : unmanaged
{
    /// <inheritdoc/>
    public static bool IgnoresLeft => true;

    /// <inheritdoc/>
    public static bool IgnoresRight => true;

    string? IBuiltInOperator.NativeName => "PAIR";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => Numeric.One<T>();
}

/// <summary>Either value, whichever the engine meets first.</summary>
public readonly struct Any<T> : IMonoid<T>, IBuiltInOperator
    where T : unmanaged
{
    /// <inheritdoc/>
    public static T Identity => default;

    string? IBuiltInOperator.NativeName => "ANY";

    /// <inheritdoc/>
    [MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => left;

    /// <inheritdoc/>
    public static bool IsTerminal(T sum) => true;
}
