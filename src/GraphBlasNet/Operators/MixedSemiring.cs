namespace GraphBlasNet.Algebra;

/// <summary>
/// A semiring whose operands and result may be of three types, and whose terms may depend on where they are. A term joins the
/// left entry at (i, k) and the right entry at (k, j); k is its inner index.
/// </summary>
public sealed class Semiring<TLeft, TRight, TResult>
    where TLeft : unmanaged
    where TRight : unmanaged
    where TResult : unmanaged
{
    private Semiring(Semiring<TResult> indexOnLeft, Semiring<TResult> indexOnRight)
    {
        IndexOnLeft = indexOnLeft;
        IndexOnRight = indexOnRight;
    }

    private Semiring(Monoid<TResult> add, Func<TLeft, TRight, long, long, long, TResult> multiply)
    {
        Add = add;
        Multiply = multiply;
    }

    /// <summary>The inner index of any one term. From a search's frontier, that is a parent of each node reached.</summary>
    public static Semiring<TLeft, TRight, TResult> AnyIndex =>
        field ??= new(Semiring<TResult>.AnyFirst, Semiring<TResult>.AnySecond);

    /// <summary>The least inner index among the terms.</summary>
    public static Semiring<TLeft, TRight, TResult> MinIndex =>
        field ??= new(Semiring<TResult>.MinFirst, Semiring<TResult>.MinSecond);

    /// <summary>The greatest inner index among the terms.</summary>
    public static Semiring<TLeft, TRight, TResult> MaxIndex =>
        field ??= new(Semiring<TResult>.MaxFirst, Semiring<TResult>.MaxSecond);

    /// <summary>The plain semiring that does the work once the left operand holds its own inner indices, if one does.</summary>
    internal Semiring<TResult>? IndexOnLeft { get; }

    /// <summary>The same for indices in the right operand.</summary>
    internal Semiring<TResult>? IndexOnRight { get; }

    internal Monoid<TResult>? Add { get; }

    internal Func<TLeft, TRight, long, long, long, TResult>? Multiply { get; }

    /// <summary>
    /// A semiring whose terms are a function of the two values, which may be called from several threads at once. It runs on the
    /// C# kernels.
    /// </summary>
    public static Semiring<TLeft, TRight, TResult> Create(Monoid<TResult> add, Func<TLeft, TRight, TResult> multiply)
    {
        ArgumentNullException.ThrowIfNull(multiply);
        return Create(add, (left, right, _, _, _) => multiply(left, right));
    }

    /// <summary>
    /// The same with a function of the two values and of i, k and j. A vector on the left is row 0, and on the right column 0.
    /// </summary>
    public static Semiring<TLeft, TRight, TResult> Create(
        Monoid<TResult> add, Func<TLeft, TRight, long, long, long, TResult> multiply) =>
        new(Require.NotNull(add), Require.NotNull(multiply));
}
