using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

/// <summary>An associative, commutative operator with an identity, for reductions.</summary>
public abstract class Monoid<T>
    where T : unmanaged
{
    private protected Monoid()
    {
    }

    /// <inheritdoc cref="Operators.Plus{T}"/>
    public static Monoid<T> Plus => field ??= Create<Plus<T>>();

    /// <inheritdoc cref="Operators.Times{T}"/>
    public static Monoid<T> Times => field ??= Create<Times<T>>();

    /// <inheritdoc cref="Operators.WrappingPlus{T}"/>
    public static Monoid<T> WrappingPlus => field ??= Create<WrappingPlus<T>>();

    /// <inheritdoc cref="Operators.Min{T}"/>
    public static Monoid<T> Min => field ??= Create<Min<T>>();

    /// <inheritdoc cref="Operators.Max{T}"/>
    public static Monoid<T> Max => field ??= Create<Max<T>>();

    /// <inheritdoc cref="Operators.Any{T}"/>
    public static Monoid<T> Any => field ??= Create<Any<T>>();

    /// <inheritdoc cref="Operators.LogicalOr{T}"/>
    public static Monoid<T> Or => field ??= Create<LogicalOr<T>>();

    /// <inheritdoc cref="Operators.LogicalAnd{T}"/>
    public static Monoid<T> And => field ??= Create<LogicalAnd<T>>();

    /// <summary>The sum of no values.</summary>
    public abstract T Identity { get; }

    /// <summary>The operator, for use as an accumulator.</summary>
    public abstract Op<T> Op { get; }

    /// <summary>The GraphBLAS object, once the native engine has looked it up.</summary>
    internal nint NativeObject { get; set; }

    /// <summary>True if a sum is usually settled by its first term, as with "or" and "any".</summary>
    internal abstract bool StopsEarly { get; }

    /// <summary>The monoid that a struct defines. One of your own runs on the C# kernels under every engine.</summary>
    public static Monoid<T> Create<TMonoid>()
        where TMonoid : struct, IMonoid<T> => Compiled<TMonoid>.Instance;

    /// <summary>The sum of one value or more.</summary>
    internal abstract T Fold(ReadOnlySpan<T> values);

    /// <summary>The sum of the values between each offset and the next. That of an empty run is left as it was.</summary>
    internal abstract void FoldRuns(ReadOnlySpan<int> offsets, ReadOnlySpan<T> values, Span<T> sums);

    private sealed class Compiled<TMonoid> : Monoid<T>
        where TMonoid : struct, IMonoid<T>
    {
        public static readonly Compiled<TMonoid> Instance = new();

        public override T Identity => TMonoid.Identity;

        public override Op<T> Op { get; } = Op<T>.Create<TMonoid>();

        internal override bool StopsEarly { get; } = TMonoid.IsTerminal(Element<T>.IsBuiltIn ? Numeric.One<T>() : default);

        internal override T Fold(ReadOnlySpan<T> values) => SpanKernels.Fold<T, TMonoid>(values);

        internal override void FoldRuns(ReadOnlySpan<int> offsets, ReadOnlySpan<T> values, Span<T> sums) =>
            SpanKernels.FoldRuns<T, TMonoid>(offsets, values, sums);
    }
}
