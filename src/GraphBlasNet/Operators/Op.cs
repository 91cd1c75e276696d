using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

/// <summary>A function of two values, for element-wise operations, accumulators and merging duplicates.</summary>
public abstract class Op<T>
    where T : unmanaged
{
    private protected Op()
    {
    }

    /// <inheritdoc cref="Operators.Plus{T}"/>
    public static Op<T> Plus => field ??= Create<Plus<T>>();

    /// <inheritdoc cref="Operators.Minus{T}"/>
    public static Op<T> Minus => field ??= Create<Minus<T>>();

    /// <inheritdoc cref="Operators.Times{T}"/>
    public static Op<T> Times => field ??= Create<Times<T>>();

    /// <inheritdoc cref="Operators.Divide{T}"/>
    public static Op<T> Divide => field ??= Create<Divide<T>>();

    /// <inheritdoc cref="Operators.AbsoluteDifference{T}"/>
    public static Op<T> AbsoluteDifference => field ??= Create<AbsoluteDifference<T>>();

    /// <inheritdoc cref="Operators.WrappingPlus{T}"/>
    public static Op<T> WrappingPlus => field ??= Create<WrappingPlus<T>>();

    /// <inheritdoc cref="Operators.WrappingMinus{T}"/>
    public static Op<T> WrappingMinus => field ??= Create<WrappingMinus<T>>();

    /// <inheritdoc cref="Operators.WrappingTimes{T}"/>
    public static Op<T> WrappingTimes => field ??= Create<WrappingTimes<T>>();

    /// <inheritdoc cref="Operators.Min{T}"/>
    public static Op<T> Min => field ??= Create<Min<T>>();

    /// <inheritdoc cref="Operators.Max{T}"/>
    public static Op<T> Max => field ??= Create<Max<T>>();

    /// <inheritdoc cref="Operators.First{T}"/>
    public static Op<T> First => field ??= Create<First<T>>();

    /// <inheritdoc cref="Operators.Second{T}"/>
    public static Op<T> Second => field ??= Create<Second<T>>();

    /// <inheritdoc cref="Operators.Pair{T}"/>
    public static Op<T> Pair => field ??= Create<Pair<T>>();

    /// <inheritdoc cref="Operators.LogicalOr{T}"/>
    public static Op<T> Or => field ??= Create<LogicalOr<T>>();

    /// <inheritdoc cref="Operators.LogicalAnd{T}"/>
    public static Op<T> And => field ??= Create<LogicalAnd<T>>();

    /// <inheritdoc cref="Operators.IsEqual{T}"/>
    public static Op<T> IsEqual => field ??= Create<IsEqual<T>>();

    /// <inheritdoc cref="Operators.IsNotEqual{T}"/>
    public static Op<T> IsNotEqual => field ??= Create<IsNotEqual<T>>();

    /// <inheritdoc cref="Operators.IsLess{T}"/>
    public static Op<T> IsLess => field ??= Create<IsLess<T>>();

    /// <inheritdoc cref="Operators.IsLessOrEqual{T}"/>
    public static Op<T> IsLessOrEqual => field ??= Create<IsLessOrEqual<T>>();

    /// <summary>The middle of the GraphBLAS name; null when only the C# kernels can run it.</summary>
    internal virtual string? NativeName => null;

    /// <summary>The value that changes nothing, if the operator has one.</summary>
    internal virtual T? Neutral => null;

    /// <summary>The GraphBLAS object, once the native engine has looked it up.</summary>
    internal nint NativeObject { get; set; }

    /// <summary>The operator that a struct defines. One of your own runs on the C# kernels under every engine.</summary>
    public static Op<T> Create<TOperator>()
        where TOperator : struct, IBinaryOperator<T> => Compiled<TOperator>.Instance;

    /// <summary>An operator from a delegate, which may be called from several threads at once.</summary>
    public static Op<T> Create(Func<T, T, T> function) =>
        new Delegated(function ?? throw new ArgumentNullException(nameof(function)));

    /// <summary>Computes the function.</summary>
    public abstract T Invoke(T left, T right);

    /// <summary>
    /// Computes it wherever <paramref name="presence"/> has a bit set, or everywhere if that is empty.
    /// An argument of one element stands for all.
    /// </summary>
    internal abstract void Map(ReadOnlySpan<ulong> presence, ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> result);

    private sealed class Compiled<TOperator> : Op<T>
        where TOperator : struct, IBinaryOperator<T>
    {
        public static readonly Compiled<TOperator> Instance = new();

        internal override string? NativeName { get; } = Element<T>.IsBuiltIn
            ? (default(TOperator) as IBuiltInOperator)?.NativeName
            : null;

        internal override T? Neutral => TOperator.Neutral;

        public override T Invoke(T left, T right) => TOperator.Invoke(left, right);

        internal override void Map(ReadOnlySpan<ulong> presence, ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> result) =>
            SpanKernels.Map<T, TOperator>(presence, left, right, result);
    }

    private sealed class Delegated(Func<T, T, T> function) : Op<T>
    {
        public override T Invoke(T left, T right) => function(left, right);

        internal override void Map(ReadOnlySpan<ulong> presence, ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> result)
        {
            for (var i = 0; i < result.Length; i++)
            {
                if (presence.IsEmpty || Bits.Get(presence, i))
                    result[i] = function(left[left.Length == 1 ? 0 : i], right[right.Length == 1 ? 0 : i]);
            }
        }
    }
}
