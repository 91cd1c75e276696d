namespace GraphBlasNet.Algebra.Operators;

/// <summary>A function of two values. Implement it on an empty struct, and the kernels compile it inline.</summary>
public interface IBinaryOperator<T>
    where T : unmanaged
{
    /// <summary>True if the result never depends on the left value, so that kernels need not load it.</summary>
    static virtual bool IgnoresLeft => false;

    /// <summary>True if the result never depends on the right value, so that kernels need not load it.</summary>
    static virtual bool IgnoresRight => false;

    /// <summary>The value that changes nothing, if there is one. Power 0 of a matrix has it on the diagonal.</summary>
    static virtual T? Neutral => null;

    /// <summary>Computes the function. It may be called from several threads at once.</summary>
    static abstract T Invoke(T left, T right);
}

/// <summary>An associative, commutative operator with an identity: the "plus" of a semiring.</summary>
public interface IMonoid<T> : IBinaryOperator<T>
    where T : unmanaged
{
    /// <summary>The value that changes nothing, and the sum of no values.</summary>
    static abstract T Identity { get; }

    /// <summary>True if no further term can change this sum, so that kernels may stop early.</summary>
    static virtual bool IsTerminal(T sum) => false;
}

/// <summary>An operator that GraphBLAS has too.</summary>
internal interface IBuiltInOperator
{
    /// <summary>The middle of its C name, or null where GraphBLAS would wrap around instead of reporting overflow.</summary>
    string? NativeName { get; }
}

/// <summary>An operator written once for all the numeric types, and once for bool.</summary>
internal interface IFormula : IBuiltInOperator
{
    static abstract TNumber OnNumbers<TNumber>(TNumber left, TNumber right)
        where TNumber : System.Numerics.INumber<TNumber>;

    static abstract bool OnBooleans(bool left, bool right);
}

/// <summary>The operator with its arguments exchanged.</summary>
internal readonly struct Swapped<T, TOperator> : IBinaryOperator<T>
    where T : unmanaged
    where TOperator : struct, IBinaryOperator<T>
{
    public static bool IgnoresLeft => TOperator.IgnoresRight;

    public static bool IgnoresRight => TOperator.IgnoresLeft;

    [System.Runtime.CompilerServices.MethodImpl(Compile.Inline)]
    public static T Invoke(T left, T right) => TOperator.Invoke(right, left);
}
